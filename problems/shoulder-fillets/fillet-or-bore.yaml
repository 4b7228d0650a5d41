id: fillet-or-bore
title: A shaft with a shoulder and a bored end
topics: [shoulder-fillets, shear-stress]
difficulty: 3

parameters:
  T_B: {min: 800, max: 2400, step: 100, unit: N*m}
  T_D: {min: 400, max: 1000, step: 50, unit: N*m}
  D: {min: 54, max: 66, step: 2, unit: mm}
  d_i: {min: 32, max: 48, step: 2, unit: mm}
  d: {min: 36, max: 46, step: 2, unit: mm}
  r: {min: 2, max: 5, step: 1, unit: mm}

model:
  segments:
    AB: {diameter: D, bore: d_i}
    BC: {diameter: D}
    CD: {diameter: d}
  fillets:
    C: {radius: r}
  torques: {B: T_B, D: T_D}
  fixed: [A]

require:
  - D - d >= 2 * r and D - d <= 7.5 * r
  - d_i >= 0.55 * D and d_i <= 0.8 * D
  - abs(fillet_stress("C") / stress("AB") - 1) > 0.06
  - max_stress() < 130 MPa

statement: |
  A steel shaft is bored from $A$ to $B$, and steps down at $C$. The fillet there has a stress
  concentration factor of $K$ = {{ stress_concentration("C") }}, on the stress in the thinner part.
  Ignore stress concentrations elsewhere.

parts:
  tau_C:
    ask: Find the largest shear stress at the fillet.
    answer: fillet_stress("C")
    unit: MPa
  tau_AB:
    ask: Find the largest shear stress in $AB$.
    answer: stress("AB")
    unit: MPa
  where:
    ask: If the two torques grow in proportion, where does yielding start?
    choices: [in AB, in BC, at the fillet]
    answer: '"at the fillet" if fillet_stress("C") > stress("AB") else "in AB"'
    follows: '"at the fillet" if tau_C > tau_AB else "in AB"'
