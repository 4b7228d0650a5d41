<?xml version="1.0" encoding="UTF-8"?>
<quiz identifier="{{ quiz }}" xmlns="http://canvas.instructure.com/xsd/cccv1p0">
  <title>{{ title }}</title>
  <description>{{ description }}</description>
  <quiz_type>assignment</quiz_type>
  <points_possible>{{ points }}</points_possible>
  {% for name, time in times %}
  <{{ name }}>{{ time }}</{{ name }}>
  {% endfor %}
  {% if minutes %}
  <time_limit>{{ minutes }}</time_limit>
  {% endif %}
  <allowed_attempts>{{ attempts }}</allowed_attempts>
  <scoring_policy>keep_highest</scoring_policy>
  <shuffle_answers>false</shuffle_answers>
  {% if not show_results %}
  <hide_results>always</hide_results>
  {% endif %}
  <show_correct_answers>{{ "true" if show_results else "false" }}</show_correct_answers>
  <one_question_at_a_time>false</one_question_at_a_time>
  <cant_go_back>false</cant_go_back>
  <available>false</available>
</quiz>
