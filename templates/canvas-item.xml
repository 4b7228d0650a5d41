<item ident="{{ ident }}" title="{{ title }}">
  <itemmetadata>
    <qtimetadata>
      <qtimetadatafield>
        <fieldlabel>question_type</fieldlabel>
        <fieldentry>{{ "multiple_choice_question" if choices else "numerical_question" }}</fieldentry>
      </qtimetadatafield>
      <qtimetadatafield>
        <fieldlabel>points_possible</fieldlabel>
        <fieldentry>{{ points }}</fieldentry>
      </qtimetadatafield>
    </qtimetadata>
  </itemmetadata>
  <presentation>
    <material><mattext texttype="text/html">{{ text }}</mattext></material>
    {% if choices %}
    <response_lid ident="response1" rcardinality="Single">
      <render_choice>
        {% for id, choice, right, feedback in choices %}
        <response_label ident="{{ id }}">
          <material><mattext texttype="text/plain">{{ choice }}</mattext></material>
        </response_label>
        {% endfor %}
      </render_choice>
    </response_lid>
    {% else %}
    <response_str ident="response1" rcardinality="Single">
      <render_fib fibtype="Decimal"><response_label ident="answer1"/></render_fib>
    </response_str>
    {% endif %}
  </presentation>
  <resprocessing>
    <outcomes><decvar maxvalue="100" minvalue="0" varname="SCORE" vartype="Decimal"/></outcomes>
    {% if solution %}
    <respcondition continue="Yes">
      <conditionvar><other/></conditionvar>
      <displayfeedback feedbacktype="Response" linkrefid="general_fb"/>
    </respcondition>
    {% endif %}
    {% for id, choice, right, feedback in choices if feedback %}
    <respcondition continue="Yes">
      <conditionvar><varequal respident="response1">{{ id }}</varequal></conditionvar>
      <displayfeedback feedbacktype="Response" linkrefid="{{ id }}_fb"/>
    </respcondition>
    {% endfor %}
    <respcondition continue="No">
      <conditionvar>
        {% for id, choice, right, feedback in choices if right %}
        <varequal respident="response1">{{ id }}</varequal>
        {% endfor %}
        {% if numbers %}
        {% set value, low, high = numbers %}
        <or>
          <varequal respident="response1">{{ value }}</varequal>
          <and>
            <vargte respident="response1">{{ low }}</vargte>
            <varlte respident="response1">{{ high }}</varlte>
          </and>
        </or>
        {% endif %}
      </conditionvar>
      <setvar action="Set" varname="SCORE">100</setvar>
    </respcondition>
  </resprocessing>
  {% if solution %}
  <itemfeedback ident="general_fb">
    <flow_mat><material><mattext texttype="text/html">{{ solution }}</mattext></material></flow_mat>
  </itemfeedback>
  {% endif %}
  {% for id, choice, right, feedback in choices if feedback %}
  <itemfeedback ident="{{ id }}_fb">
    <flow_mat><material><mattext texttype="text/html">{{ feedback }}</mattext></material></flow_mat>
  </itemfeedback>
  {% endfor %}
</item>
