# yaml-language-server: $schema=../schemas/quiz.schema.json
format: 2
title: Midterm 1
course: Mechanics of Materials
seed: 2027
roster: sample-students.csv
duration: 90 min
formula_sheet: true
instructions: |
  Answer all three problems, and show your working. A calculator is allowed.
mistake_credit:
  radians-for-degrees: 50%
  unit-slip: 50%

problems:
  - stepped-shaft-twist
  - motor-shaft-size
  - {pick: 1, from: [fixed-both-ends, core-and-sleeve]}
