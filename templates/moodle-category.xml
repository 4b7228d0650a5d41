<question type="category">
  <category><text>{{ path | safe }}</text></category>
</question>
