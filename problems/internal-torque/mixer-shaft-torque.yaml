id: mixer-shaft-torque
title: The shaft of a paddle mixer
topics: [internal-torque]
difficulty: 2

parameters:
  t: {min: 120, max: 400, step: 10, unit: N*m/m}
  T_C: {min: 40, max: 150, step: 10, unit: N*m}
  L_1: {min: 0.4, max: 0.8, step: 0.1, unit: m}
  L_2: {min: 1.5, max: 3, step: 0.1, unit: m}
  a: {min: 0.3, max: 1.2, step: 0.1, unit: m}

let:
  T_A: t * L_2 + T_C

model:
  segments:
    AB: {length: L_1}
    BC: {length: L_2, distributed: -t}
  torques: {A: T_A, C: -T_C}

require:
  - abs(L_2 - 2 * a) > 0.15 m

figure:
  props: {A: motor}

statement: |
  A motor at $A$ turns a mixer at a steady speed. Along $BC$ the mixture resists with a uniformly
  distributed torque of {{ t }}, and a seal at $C$ resists with a further {{ T_C }}.

parts:
  T_A:
    ask: Find the magnitude of the torque that the motor supplies.
    answer: T_A
    unit: N*m
  T_a:
    ask: Find the magnitude of the internal torque in $BC$ at {{ a }} from $B$.
    answer: abs(torque("BC", at=a))
    follows: T_A - t * a
    unit: N*m
