# yaml-language-server: $schema=../schemas/template.schema.json
# To see it:   problembank preview problems/drive-shaft.yaml
# To test it:  problembank check problems/drive-shaft.yaml
id: drive-shaft
title: Stress and twist of a hollow drive shaft

# Each paper draws its own values: from a range, from choices, or a constant.
parameters:
  T: {min: 400, max: 1200, step: 20, unit: N*m}
  L: {min: 0.8, max: 1.6, step: 0.1, unit: m}
  d: {min: 40, max: 60, step: 2, unit: mm}
  t: {choices: [3, 4, 5, 6], unit: mm}
  G: 80 GPa

# Values that follow from those.
let:
  d_i: d - 2 * t

# The shaft. The figure, the worked solution and the typical mistakes all come from it.
model:
  G: G
  segments:
    AB: {length: L, diameter: d, bore: d_i}
  torques: {B: T}
  fixed: [A]

# Draws that break a condition are thrown away.
require:
  - 30 MPa < max_stress() < 120 MPa

# Text, with $LaTeX maths$ and {{ values }}.
statement: |
  The steel tube $AB$ is held at $A$, and a torque of {{ T }} acts at its free end.
  Take $G$ = {{ G }}.

parts:
  J:
    ask: Find the polar moment of area of the tube.
    answer: polar_moment("AB")
    unit: mm^4
  tau:
    ask: Find the largest shear stress.
    answer: stress("AB")
    follows: T * (d / 2) / J  # a student whose J was wrong can still earn this part
    unit: MPa
  phi:
    ask: Through what angle does end $B$ turn?
    answer: abs(twist("B"))
    follows: T * L / (G * J)
    unit: deg
    tolerance: 1%             # the default; or a margin, such as 0.05 deg
    points: 2

# A case worked by hand. Every build checks the template against it, which catches a slip in a
# formula or a unit. When you change the problem, work one of your own.
examples:
  - given: {T: 800, L: 1.2, d: 50, t: 5}
    answers: {J: 362300, tau: 55.2, phi: 1.90}
