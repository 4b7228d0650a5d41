id: key-stock
title: A key in shear
parameters:
  F: {min: 2, max: 9, step: 0.25, unit: kip}
  b: {choices: [1/4 in, 3/8 in, 1/2 in]}
statement: A key {{ b }} wide carries {{ F }}, at no more than 8 ksi.
parts:
  L: {ask: How long must it be?, answer: F / (b * 8 ksi), unit: in}
