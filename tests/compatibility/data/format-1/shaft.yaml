format: 1
id: shaft
title: A shaft between walls
topics: [statically-indeterminate]
difficulty: 2
parameters:
  T: {min: 0.5, max: 2, step: 0.05, unit: kN*m}
  L_1: {min: 0.3, max: 0.9, step: 0.1, unit: m}
  d: {choices: [40, 45, 50, 55], unit: mm}
  metal: {material: [steel-a36, bronze-c86100]}
  L_2: 0.75 m
let:
  d_i: {value: d * 2 / 3, figures: 3}
model:
  G: metal.G
  segments:
    AB: {length: L_1, diameter: d}
    BC: {length: L_2, diameter: d, bore: d_i}
  torques: {B: T}
  fixed: [A, C]
require:
  - 30 MPa < max_stress() < 90 MPa
statement: |
  A shaft of {{ metal }}, with $G$ = {{ metal.G }}, is fixed at both ends. Its bore is {{ d_i }}.
parts:
  T_A:
    ask: Find the magnitude of the reaction at $A$.
    answer: abs(reaction("A"))
    unit: N*m
    points: 2
    mistakes: [{id: whole-torque, answer: T, feedback: Both walls resist., credit: 25%}]
  phi:
    ask: Through what angle does $B$ turn?
    answer: abs(twist("B"))
    follows: T_A * L_1 / (metal.G * polar_moment("AB"))
    unit: deg
    tolerance: 0.02 deg
  where:
    ask: Which segment is more highly stressed?
    choices: [AB, BC]
    answer: '"AB" if stress("AB") > stress("BC") else "BC"'
