<?xml version="1.0" encoding="UTF-8"?>
<inforef>
  {% if files %}
  <fileref>
    {% for id in files %}
    <file><id>{{ id }}</id></file>
    {% endfor %}
  </fileref>
  {% endif %}
  <question_categoryref>
    {% for id in categories %}
    <question_category><id>{{ id }}</id></question_category>
    {% endfor %}
  </question_categoryref>
</inforef>
