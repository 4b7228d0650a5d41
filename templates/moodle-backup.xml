<?xml version="1.0" encoding="UTF-8"?>
<moodle_backup>
  <information>
    <name>{{ file }}</name>
    <moodle_version>2022112800</moodle_version>
    <moodle_release>4.1</moodle_release>
    <backup_version>2022112800</backup_version>
    <backup_release>4.1</backup_release>
    <backup_date>{{ time }}</backup_date>
    <mnet_remoteusers>0</mnet_remoteusers>
    <include_files>1</include_files>
    <include_file_references_to_external_content>0</include_file_references_to_external_content>
    <original_wwwroot>https://problembank.invalid</original_wwwroot>
    <original_site_identifier_hash>{{ "0" * 32 }}</original_site_identifier_hash>
    <original_course_id>1</original_course_id>
    <original_course_format>topics</original_course_format>
    <original_course_fullname>problembank</original_course_fullname>
    <original_course_shortname>problembank</original_course_shortname>
    {# With a start date here, Moodle would move the quiz's dates. #}
    <original_course_startdate>0</original_course_startdate>
    <original_course_enddate>0</original_course_enddate>
    <original_course_contextid>{{ context + 1 }}</original_course_contextid>
    <original_system_contextid>1</original_system_contextid>
    <details>
      <detail backup_id="{{ "0" * 32 }}">
        <type>activity</type>
        <format>moodle2</format>
        <interactive>1</interactive>
        <mode>10</mode>
        <execution>1</execution>
        <executiontime>0</executiontime>
      </detail>
    </details>
    <contents>
      <activities>
        <activity>
          <moduleid>1</moduleid>
          <sectionid>1</sectionid>
          <modulename>quiz</modulename>
          <title>{{ title }}</title>
          <directory>activities/quiz_1</directory>
        </activity>
      </activities>
    </contents>
    <settings>
      <setting><level>root</level><name>filename</name><value>{{ file }}</value></setting>
      {% for name in ("activities", "files", "questionbank") %}
      <setting><level>root</level><name>{{ name }}</name><value>1</value></setting>
      {% endfor %}
      {% for name in ("users", "role_assignments", "blocks", "filters", "comments", "badges",
        "calendarevents", "userscompletion", "logs", "grade_histories", "groups", "competencies") %}
      <setting><level>root</level><name>{{ name }}</name><value>0</value></setting>
      {% endfor %}
      {% for name, value in (("included", 1), ("userinfo", 0)) %}
      <setting>
        <level>activity</level>
        <activity>quiz_1</activity>
        <name>quiz_1_{{ name }}</name>
        <value>{{ value }}</value>
      </setting>
      {% endfor %}
    </settings>
  </information>
</moodle_backup>
