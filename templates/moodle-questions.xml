{# Texts arrive as CDATA, and files as base64. #}
{% autoescape false %}
{% for name, code, text, files, solution, solution_files in questions %}
<question type="cloze">
  <name><text>{{ name }}</text></name>
  <questiontext format="html">
    <text>{{ text }}</text>
    {% for file, data in files %}
    <file name="{{ file }}" path="/" encoding="base64">{{ data }}</file>
    {% endfor %}
  </questiontext>
  <generalfeedback format="html">
    <text>{{ solution }}</text>
    {% for file, data in solution_files %}
    <file name="{{ file }}" path="/" encoding="base64">{{ data }}</file>
    {% endfor %}
  </generalfeedback>
  <penalty>0</penalty>
  <hidden>0</hidden>
  <idnumber>{{ code }}</idnumber>
</question>
{% endfor %}
{% endautoescape %}
