id: socket-extension
title: A breaker bar on a seized bolt
topics: [shear-stress, angle-of-twist]
difficulty: 2

parameters:
  a: {min: 12, max: 24, step: 1, unit: in}
  L: {min: 6, max: 18, step: 2, unit: in}
  d: {choices: [0.5, 0.5625, 0.625, 0.6875, 0.75], unit: in}
  tau_allow: {min: 30, max: 50, step: 2, unit: ksi}
  G: 11500 ksi

let:
  T: tau_allow * section_modulus("AB")
  F: T / a

model:
  G: G
  segments:
    AB: {length: L, diameter: d}
  wrenches:
    B: {force: F, arms: [a]}
  fixed: [A]

require:
  - F < 180 lb

statement: |
  A mechanic pushes at right angles on a breaker bar, {{ a }} from the axis of the solid extension
  $AB$. The bolt at $A$ does not move. The extension is of tool steel, with $G$ = {{ G }} and an
  allowable shear stress of {{ tau_allow }}. Consider its torsion only.

parts:
  F:
    ask: Find the largest force $F$ that may be applied.
    answer: F
    unit: lb
    points: 2
  phi:
    ask: Under the largest allowable force, find the magnitude of the angle of twist of $AB$.
    answer: abs(twist("B"))
    follows: F * a * L / (G * polar_moment("AB"))
    unit: deg
