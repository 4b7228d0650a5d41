# yaml-language-server: $schema=schemas/quiz.schema.json
format: 2
title: Torsion quiz
course: Mechanics of Materials
seed: 100000                  # give each exam a number of its own
roster: students.csv          # a paper for each student; or, for nameless papers, variants: 30

duration: 45 min
paper_size: A4                # or Letter
decimal_mark: point           # or comma
formula_sheet: false          # true prints the torsion formulas on each paper
instructions: |
  Show your working. A calculator is allowed.

problems:
  - problems/drive-shaft.yaml # your own template
  - stepped-shaft-twist       # one from the bank: problembank list shows them all
  - {pick: 1, from: [fixed-both-ends, core-and-sleeve]}   # each paper gets one of these
