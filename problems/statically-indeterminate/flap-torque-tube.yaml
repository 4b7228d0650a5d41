id: flap-torque-tube
title: A torque tube under a distributed load
topics: [statically-indeterminate, angle-of-twist]
difficulty: 3

parameters:
  t: {min: 40, max: 120, step: 5, unit: lb*in/in}
  L_1: {min: 36, max: 72, step: 4, unit: in}
  L_2: {min: 16, max: 40, step: 4, unit: in}
  d: {min: 1.5, max: 2.25, step: 0.25, unit: in}
  d_i: {min: 1.25, max: 2, step: 0.125, unit: in}
  G: 3900 ksi

model:
  G: G
  segments:
    AB: {length: L_1, diameter: d, bore: d_i, distributed: t}
    BC: {length: L_2, diameter: d, bore: d_i}
  fixed: [A, C]

require:
  - d - d_i > 0.2 in and d - d_i < 0.55 in
  - max_stress() < 14 ksi

statement: |
  An aluminium torque tube ($G$ = {{ G }}) is held against rotation at $A$ and at $C$. A wing flap
  loads it from $A$ to $B$ with a uniformly distributed torque of {{ t }}.

parts:
  T_C:
    ask: Find the magnitude of the reaction torque at $C$.
    answer: abs(reaction("C"))
    unit: lb*in
    points: 2
  tau:
    ask: Find the largest shear stress in the tube.
    answer: max_stress()
    follows: (t * L_1 - T_C) * (d / 2) / polar_moment("AB")
    unit: ksi
  phi_B:
    ask: Find the magnitude of the angle through which $B$ turns.
    answer: abs(twist("B"))
    follows: T_C * L_2 / (G * polar_moment("BC"))
    unit: deg
