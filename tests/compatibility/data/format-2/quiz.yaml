format: 2
title: Format 2
course: Mechanics of Materials
seed: 2027
roster: ../format-1/students.csv
spares: 3
multiple_choice: true
mistake_credit: {diameter-for-radius: 25%}
avoid: [../format-1/key.json]
problems:
  - ../format-1/shaft.yaml
  - {id: ../format-1/key-stock.yaml, multiple_choice: 3}
  - {id: kinds.yaml, multiple_choice: 8}
  - {id: kinds.yaml, multiple_choice: 4}
