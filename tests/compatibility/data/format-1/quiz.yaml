format: 1
title: Format 1
course: Mechanics of Materials
seed: 2027
roster: students.csv
spares: 1
duration: 45 min
instructions: Show your working, with $\tau = Tc/J$.
mistake_credit: {radians-for-degrees: 50%}
problems:
  - shaft.yaml
  - {pick: 1, from: [shaft.yaml, key-stock.yaml], points: 2}
  - {id: key-stock.yaml, points: 3, multiple_choice: 4}
