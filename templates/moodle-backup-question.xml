{# A cloze question, and then each of its blanks as a question of its own. #}
{% macro entry(number, idnumber, parent, kind, text, feedback, mark) %}
<question_bank_entry id="{{ number }}">
<questioncategoryid>{{ category }}</questioncategoryid>
<idnumber>{{ idnumber }}</idnumber>
<ownerid>$@NULL@$</ownerid>
<question_version><question_versions id="{{ number }}">
<version>1</version>
<status>ready</status>
<questions><question id="{{ number }}">
  <parent>{{ parent }}</parent>
  <name>{{ name }}</name>
  <questiontext>{{ text }}</questiontext>
  <questiontextformat>1</questiontextformat>
  <generalfeedback>{{ feedback }}</generalfeedback>
  <generalfeedbackformat>1</generalfeedbackformat>
  <defaultmark>{{ mark }}</defaultmark>
  <penalty>0</penalty>
  <qtype>{{ kind }}</qtype>
  <length>1</length>
  <stamp>problembank+{{ digest }}+question{{ number }}</stamp>
  <timecreated>{{ time }}</timecreated>
  <timemodified>{{ time }}</timemodified>
  <createdby>$@NULL@$</createdby>
  <modifiedby>$@NULL@$</modifiedby>
  <plugin_qtype_{{ kind }}_question>
{{ caller() }}  </plugin_qtype_{{ kind }}_question>
</question></questions>
</question_versions></question_version>
</question_bank_entry>
{% endmacro %}
{% call entry(id, code, 0, "multianswer", text, solution, mark) %}
    <answers></answers>
    <multianswer id="{{ id }}">
      <question>{{ id }}</question>
      <sequence>{{ sequence }}</sequence>
    </multianswer>
{% endcall %}
{% for number, kind, source, weight, layout, answers in blanks %}
{% call entry(number, "$@NULL@$", id, kind, source, "", weight) %}
    <answers>
      {% for answer, text, margin, fraction, feedback in answers %}
      <answer id="{{ answer }}">
        <answertext>{{ text }}</answertext>
        <answerformat>{{ 0 if kind == "numerical" else 1 }}</answerformat>
        <fraction>{{ fraction }}</fraction>
        <feedback>{{ feedback }}</feedback>
        <feedbackformat>1</feedbackformat>
      </answer>
      {% endfor %}
    </answers>
    {% if kind == "numerical" %}
    <numerical_options>
      <numerical_option id="{{ number }}">
        <showunits>3</showunits>
        <unitsleft>0</unitsleft>
        <unitgradingtype>0</unitgradingtype>
        <unitpenalty>1</unitpenalty>
      </numerical_option>
    </numerical_options>
    <numerical_records>
      {% for answer, text, margin, fraction, feedback in answers %}
      <numerical_record id="{{ answer }}">
        <answer>{{ answer }}</answer>
        <tolerance>{{ margin }}</tolerance>
      </numerical_record>
      {% endfor %}
    </numerical_records>
    {% else %}
    <multichoice id="{{ number }}">
      <layout>{{ layout }}</layout>
      <single>1</single>
      <shuffleanswers>0</shuffleanswers>
      {% for outcome in ("correct", "partiallycorrect", "incorrect") %}
      <{{ outcome }}feedback></{{ outcome }}feedback>
      <{{ outcome }}feedbackformat>1</{{ outcome }}feedbackformat>
      {% endfor %}
      <answernumbering>none</answernumbering>
      <shownumcorrect>0</shownumcorrect>
      <showstandardinstruction>0</showstandardinstruction>
    </multichoice>
    {% endif %}
{% endcall %}
{% endfor %}
