id: kinds
title: Answers of many kinds
parameters:
  d: {min: 40, max: 90, step: 2, unit: mm}
  t: {min: 2, max: 8, step: 0.5, unit: mm}
  F: {min: 100, max: 500, step: 50, unit: N}
  R: {min: 100, max: 500, step: 50, unit: N}
statement: A tube {{ d }} across, with a {{ t }} wall, is pulled by {{ F }} and held by {{ R }}.
parts:
  bore: {ask: Find its bore., answer: d - 2 * t, unit: mm}
  share: {ask: What share of the diameter is the bore?, answer: 1 - 2 * t / d, unit: '%'}
  stock: {ask: Which lever balances it?, answer: 'round_up(d * F / R, 5 mm)', unit: mm}
  net:
    ask: Find the net force, with its sign.
    answer: F - R
    unit: N
    tolerance: 5 N
    mistakes: [{id: sense, answer: R - F, feedback: The pull is positive.}]
  ratio: {ask: Find the ratio of the forces., answer: F / R}
  fixed: {ask: Find the area of a 20 mm circle., answer: pi * (10 mm)^2, unit: mm^2, tolerance: 0.1%}
