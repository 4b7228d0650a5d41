"""A conversion by hand is refused, and the expression that the message offers gives the right key.

Every expected value is worked here from the textbook's formula, on the bare numbers.
"""

import re
from math import atan, pi, radians, sin, sqrt

import pytest

from tests.helpers import answers, edited, refusal, solved

SI = """\
id: si
title: In SI units
parameters:
  T: 150 N*m
  M: 2 kN*m
  F: 400 N
  d: 25 mm
  L: 450 mm
  a: 0.8 m
  w: 3 kN/m
  G: 80 GPa
  tau: 60 MPa
  P: 7.5 kW
  n: 1800 rpm
  f: 36 Hz
  t: 28 s
  run: 5 min
  theta: 30 deg
  loss: 4 %
  k: 900 N/m
  mass: 4 kg
model:
  G: G
  segments:
    AB: {length: L, diameter: d}
  torques: {B: T}
  fixed: [A]
statement: A shaft.
parts:
  x:
    ask: Find it.
    answer: ANSWER
    unit: UNIT
"""
US = (
    edited(SI, "150 N*m", "200 lb*ft", "2 kN*m", "3 kip*in", "400 N", "90 lb", "25 mm", "1.5 in")
    .replace("450 mm", "4 ft")
    .replace("0.8 m", "6 in")
    .replace("3 kN/m", "200 lb/ft")
    .replace("80 GPa", "11.5e6 psi")
    .replace("60 MPa", "8 ksi")
    .replace("7.5 kW", "20 hp")
)
STRESS = 16 * 150e3 / (pi * 25**3)
TWIST = 32 * 150e3 * 450 / (pi * 25**4 * 80e3)
TORQUE = 7500 / (2 * pi * 30)
US_STRESS = 16 * 2400 / (pi * 1.5**3)
US_TWIST = 32 * 2400 * 48 / (pi * 1.5**4 * 11.5e6)
US_TORQUE = 20 * 6600 / (2 * pi * 30)
DEGREES = 180 / pi


def asking(template, answer, unit):
    return edited(template, "ANSWER", f"'{answer}'", "UNIT", f"'{unit}'")


def offered(error):
    return re.match(r"Write (.*)", error.remedy)[1]


SLIPS = [
    (SI, "16*T*1000/(pi*d^3)", "MPa", STRESS),
    (SI, "16000*T/(pi*d^3)", "MPa", STRESS),
    (SI, "5100*T/d^3", "MPa", STRESS),
    (SI, "16*T*10^3/(pi*d^3)", "MPa", STRESS),
    (SI, "16*T/(pi*(d/1000)^3)", "MPa", STRESS),
    (SI, "16*T/(pi*(d*0.001)^3)/1e6", "MPa", STRESS),
    (SI, "16*M*1e6/(pi*d^3)", "MPa", 16 * 2e6 / (pi * 25**3)),
    (SI, 'stress("AB")/1e6', "MPa", STRESS),
    (SI, 'stress("AB")*1e-6', "MPa", STRESS),
    (SI, 'polar_moment("AB")*1e12', "mm^4", pi * 25**4 / 32),
    (SI, 'abs(torque("AB"))/1000', "kN*m", 0.15),
    (SI, 'strain("AB")*100', "%", 100 * STRESS / 80e3),
    (SI, 'strain("AB")*1e6', "microstrain", 1e6 * STRESS / 80e3),
    (SI, 'abs(twist("B"))*57.3', "deg", TWIST * DEGREES),
    (SI, 'abs(twist("B")*57.2958)', "deg", TWIST * DEGREES),
    (SI, 'twist("B")*180/3.14', "deg", TWIST * DEGREES),
    (SI, 'twist("B")*360/(2*pi)', "deg", TWIST * DEGREES),
    (SI, 'twist("B")/0.01745', "deg", TWIST * DEGREES),
    (SI, 'twist("B")/(2*pi)', "rev", TWIST / (2 * pi)),
    (SI, 'twist_rate("AB")*180/pi', "deg/m", TWIST * DEGREES / 0.45),
    (SI, "32*T*1000*L/(G*1000*pi*d^4)*180/pi", "deg", TWIST * DEGREES),
    (SI, "32*T*1000*L/(G*pi*d^4)", "rad", TWIST),
    (SI, "32*T*(L/1000)/(G*pi*(d/1000)^4)", "deg", TWIST * DEGREES),
    (SI, "F*L/1000", "N*m", 180),
    (SI, "F*(a + L/1000)", "N*m", 500),
    (SI, "a*1000 + L", "mm", 1250),
    (SI, "max(a*1000, L)", "mm", 800),
    (SI, "a*1000/d", "", 32),
    (SI, "d/25.4", "in", 25 / 25.4),
    (SI, "P/0.746", "hp", 7500 / 745.69987),
    (SI, "T*loss/100", "N*m", 6),
    (SI, "T*(1 - loss/100)", "N*m", 144),
    (SI, "(16*T*1000/(pi*tau))^(1/3)", "mm", (16 * 150e3 / (pi * 60)) ** (1 / 3)),
    (SI, "1000*cbrt(16*T/(pi*tau*1e6))", "mm", (16 * 150e3 / (pi * 60)) ** (1 / 3)),
    (SI, "min_diameter(torque=T*1000, stress=tau)", "mm", (16 * 150e3 / (pi * 60)) ** (1 / 3)),
    (SI, "tau*sin(2*theta*pi/180)", "MPa", 60 * sin(radians(60))),
    (SI, "tau*sin(60)", "MPa", 60 * sin(radians(60))),
    (SI, "90 - theta", "deg", 60),
    (SI, "a*theta*pi/180", "m", 0.8 * radians(30)),
    (SI, "pi*d*theta/360", "mm", 12.5 * radians(30)),
    (SI, "9550*P/n", "N*m", TORQUE),
    (SI, "9.55*P/n", "kN*m", TORQUE / 1000),
    (SI, "P*1000*60/(2*pi*n)", "N*m", TORQUE),
    (SI, "P/(2*pi*n/60)", "N*m", TORQUE),
    (SI, "P/(pi*n/30)", "N*m", TORQUE),
    (SI, "P/(2*3.14*n/60)", "N*m", TORQUE),
    (SI, "P/(2*pi*n)", "N*m", TORQUE),
    (SI, "P/n/1000", "kN*m", TORQUE / 1000),
    (SI, "16*P/(2*pi*n)/(pi*d^3)", "MPa", 16e3 * TORQUE / (pi * 25**3)),
    (SI, "P/(2*pi*n*a*d*L)", "kPa", TORQUE / (0.8 * 25 * 0.45)),
    (SI, "2*pi*n*T/60000", "kW", 2 * pi * 30 * 0.15),
    (SI, "60*P/(2*pi*T)", "rpm", 7500 / 150 * 30 / pi),
    (SI, "P/(2*pi*T)", "rpm", 7500 / 150 * 30 / pi),
    (SI, "P/T", "Hz", 7500 / 150 / (2 * pi)),
    (SI, "pi*d*n/60000", "m/s", pi * 0.025 * 30),
    (SI, "pi*d*n", "m/s", pi * 0.025 * 30),
    (SI, "mass*a*(2*pi*n/60)^2", "N", 3.2 * (60 * pi) ** 2),
    (SI, "mass*a*f^2", "N", 3.2 * (72 * pi) ** 2),
    (SI, "sqrt(k/mass)/(2*pi)", "rpm", 15 * 30 / pi),
    (SI, "n/60", "Hz", 30),
    (SI, "n", "Hz", 30),
    (SI, "n", "1/min", 1800),
    (SI, "60*f", "rpm", 2160),
    (SI, "f", "rad/s", 72 * pi),
    (SI, "60/t", "rpm", 60 / 28),
    (SI, "n/f", "", 30 / 36),
    (SI, "n - f", "rpm", -360),
    (SI, "P/f", "N*m", 7500 / (72 * pi)),
    (SI, "P*1000/(2*pi*f)", "N*m", 7500 / (72 * pi)),
    (SI, "16*P/(pi*f*d^3)", "MPa", 16 * 7500e3 / (72 * pi) / (pi * 25**3)),
    (SI, "T*f", "kW", 0.15 * 72 * pi),
    (SI, "T*f*t", "kJ", 0.15 * 72 * pi * 28),
    (SI, "f*t", "rev", 1008),
    (SI, "f*run*60", "rev", 10800),
    (SI, "n*t/60", "rev", 840),
    (SI, "n*t/(2*pi)", "rev", 840),
    (SI, "1/n", "s", 1 / 30),
    (SI, "60/n", "s", 1 / 30),
    (SI, "P*run*60", "kJ", 2250),
    (US, "16*T*12/(pi*d^3)", "psi", US_STRESS),
    (US, "16*T*12/(pi*d^3)", "ksi", US_STRESS / 1000),
    (US, "16*T*12/(pi*d^3)/1000", "ksi", US_STRESS / 1000),
    (US, "16*T/(pi*d^3)/1000", "ksi", US_STRESS / 1000),
    (US, "192*T/(pi*d^3)", "psi", US_STRESS),
    (US, "16*M*1000/(pi*d^3)", "psi", 48e3 / (pi * 1.5**3)),
    (US, 'stress("AB")/1000', "ksi", US_STRESS / 1000),
    (US, 'stress("AB")/6895', "psi", US_STRESS),
    (US, 'abs(torque("AB"))*12', "lb*in", 2400),
    (US, 'T*12*L*12/(G*polar_moment("AB"))', "deg", US_TWIST * DEGREES),
    (US, '144*T*L/(G*polar_moment("AB"))', "rad", US_TWIST),
    (US, "584*M*a/(G*d^4)", "deg", 32 * 3000 * 6 / (pi * 1.5**4 * 11.5e6) * DEGREES),
    (US, "F*a/12", "lb*ft", 45),
    (US, "L*12 + a", "in", 54),
    (US, "63000*P/n", "lb*in", US_TORQUE),
    (US, "63025*P/n", "lb*ft", US_TORQUE / 12),
    (US, "5252*P/n", "lb*ft", US_TORQUE / 12),
    (US, "33000*P/(2*pi*n)", "lb*ft", US_TORQUE / 12),
    (US, "550*12*P/(2*pi*n/60)", "lb*in", US_TORQUE),
    (US, "6600*P/n", "lb*in", US_TORQUE),
    (US, "321000*P/(n*d^3)", "psi", 16 * US_TORQUE / (pi * 1.5**3)),
    (US, "T*n/5252", "hp", 200 * 60 * pi / 550),
    (US, "T*n/550", "hp", 200 * 60 * pi / 550),
    (SI, "T/(d/2000)", "N", 12000),
    (SI, "4000*M/(pi*a*d^2)", "MPa", 4 * 2500 / (pi * 625)),
    (SI, "6e6*M/(d*L^2)", "MPa", 12e6 / (25 * 450**2)),
    (SI, "90/pi*atan(d/L)", "deg", atan(25 / 450) * 90 / pi),
    (SI, "28.65*atan(d/L)", "deg", atan(25 / 450) * 90 / pi),
    (SI, 'twist("B")*57', "deg", TWIST * DEGREES),
    (SI, "tau*sin(theta*pi/90)", "MPa", 60 * sin(radians(60))),
    (SI, "sqrt(k/mass)", "Hz", 15 / (2 * pi)),
    (US, "0.262*d*n", "ft/min", pi * 1.5 * 1800 / 12),
    (US, "22.5*w*L^4/(G*d^4)", "in", 5 * 200 / 12 * 48**4 / (384 * 11.5e6 * 1.5**4)),
    (US, "T*12*(a/2)/(d*a^3/12)", "psi", 6 * 2400 / 54),
    (US, "T*12*L/(0.141*G*d^4)", "rad", 2400 * 48 / (0.141 * 11.5e6 * 1.5**4)),
    (US, "T*12/(12*a)", "lb", 2400 / 72),
]


@pytest.mark.parametrize(
    ("template", "answer", "unit", "right"), SLIPS, ids=[f"{s[1]} in {s[2]}" for s in SLIPS]
)
def test_a_slip_is_refused_with_its_line_and_the_right_expression(
    tmp_path, template, answer, unit, right
):
    error = refusal(solved, tmp_path, asking(template, answer, unit))
    assert error.place.excerpt.strip() == f"answer: '{answer}'"
    mended = solved(tmp_path, asking(template, offered(error), unit))
    assert answers(mended)["x"] == pytest.approx(right, rel=1e-6)


SOUND = [
    (SI, "d*L^3/12", "mm^4", 25 * 450**3 / 12),
    (SI, "w*a^2/12", "kN*m", 0.16),
    (SI, "5*w*a^4/(384*G*d^4)", "mm", 5 * 3 * 800**4 / (384 * 80e3 * 25**4)),
    (SI, "T/(12*d)", "N", 500),
    (SI, "a/360", "mm", 800 / 360),
    (SI, "0.002*G", "MPa", 160),
    (SI, "T/(0.208*d^3)", "MPa", 150e3 / (0.208 * 25**3)),
    (SI, "20*T/d^3", "MPa", 3e6 / 25**3),
    (SI, "100*d/L", "", 2500 / 450),
    (SI, 'strain("AB")*1e6', "", 1e6 * STRESS / 80e3),
    (SI, "tau/G*1e6", "", 750),
    (SI, 'twist("B")*180/pi', "", TWIST * DEGREES),
    (SI, "32*T*1000*L/(G*1000*pi*d^4)", "rad", TWIST),
    (SI, "theta*d/2/L", "", radians(30) * 12.5 / 450),
    (SI, "theta*G*pi*d^4/(32*L)", "N*m", radians(30) * 80 * pi * 25**4 / (32 * 450)),
    (SI, "tau*sin(2*theta)", "MPa", 60 * sin(radians(60))),
    (SI, "tau*sin(pi/3)", "MPa", 60 * sin(radians(60))),
    (SI, "tau*sin(pi*L/a)", "MPa", 60 * sin(pi * 450 / 800)),
    (SI, "d*sin(2*pi*f*t/1000)", "mm", 25 * sin(2 * pi * 1.008)),
    (SI, "90 deg - theta", "deg", 60),
    (SI, "P/n", "N*m", TORQUE),
    (SI, "P/(2*pi*f)", "N*m", 7500 / (72 * pi)),
    (SI, "16*P/(pi*n*d^3)", "MPa", 16e3 * TORQUE / (pi * 25**3)),
    (SI, "8*P/(pi^2*f*d^3)", "MPa", 8 * 7500e3 / (pi**2 * 36 * 25**3)),
    (SI, "P/n/(2*pi*L*L*d)", "kPa", TORQUE / (2 * pi * 0.45**2 * 25)),
    (SI, "cbrt(16*P/(pi*n*tau))", "mm", (16e3 * TORQUE / (pi * 60)) ** (1 / 3)),
    (SI, "tau*pi*d^3/16*n", "kW", 60 * pi * 25**3 / 16e6 * 60 * pi),
    (SI, "16*P/(pi*tau*d^3)", "rpm", 16 * 7500e3 / (pi * 60 * 25**3) * 30 / pi),
    (SI, "P/(2*pi*T)", "Hz", 50 / (2 * pi)),
    (SI, "P/f", "J", 7500 / 36),
    (SI, "F*L*f", "W", 180 * 36),
    (SI, "a*f", "m/s", 28.8),
    (SI, "n*20/60", "rpm", 600),
    (SI, "n*d/2", "m/s", 60 * pi * 0.0125),
    (SI, "n*t", "rev", 840),
    (SI, "n*t/(2*pi)", "", 840),
    (SI, "f*t", "", 1008),
    (SI, "n/(2*pi*f)", "", 30 / 36),
    (SI, "1/f", "s", 1 / 36),
    (SI, "2*pi/n", "s", 1 / 30),
    (SI, "theta/n", "s", 1 / 360),
    (SI, "mass*a^2*n/T", "s", 4 * 0.64 * 60 * pi / 150),
    (SI, "sqrt(k/mass)/(2*pi)", "Hz", 15 / (2 * pi)),
    (SI, "pi/a*sqrt(G*a^3/mass)", "rad/s", pi / 0.8 * sqrt(80e9 * 0.512 / 4)),
    (SI, "L/500", "mm", 0.9),
    (SI, "1000*1 kg/m^3*a^3", "kg", 512),
    (SI, "360/12*1 deg", "deg", 30),
    (SI, "sqrt(T/(1 rad)/(mass*a^2))/(2*pi)", "Hz", sqrt(150 / 2.56) / (2 * pi)),
    (SI, "2*pi*sqrt(mass*a^2/(900 N*m/rad))", "s", 2 * pi * sqrt(2.56 / 900)),
    (US, "T*(a/2)/(d*a^3/12)", "psi", 6 * 2400 / 54),
    (US, "12*T*(a/2)/(d*a^3)", "psi", 6 * 2400 / 54),
    (US, "F*L/4*(a/2)/(1/12*d*a^3)", "psi", 6 * 1080 / 54),
    (US, "T*a/2/((a^4 - d^4)/12)", "psi", 2400 * 36 / (6**4 - 1.5**4)),
    (US, "(20 lb/in)*a^2/12", "lb*ft", 5),
    (US, "5*w*a^4/(384*G*d^4)", "in", 5 * 200 / 12 * 6**4 / (384 * 11.5e6 * 1.5**4)),
    (US, "d*a^3/12", "in^4", 27),
    (US, "L*a^3/12", "in^4", 48 * 18),
    (US, "w*L^2/12", "lb*ft", 3200 / 12),
    (US, "w*L^2/12", "kip*in", 3.2),
    (US, "w*L^2/12/d^3", "psi", 3200 / 1.5**3),
    (US, "6*T/(d*a^2)*2", "psi", 12 * 2400 / 54),
    (US, "12*G*d^4/L^3", "lb/in", 12 * 11.5e6 * 1.5**4 / 48**3),
    (US, "T/(12*a)", "lb", 2400 / 72),
    (US, "M/12/a", "lb", 3000 / 72),
    (US, 'abs(torque("AB"))/(12*a)', "lb", 2400 / 72),
    (US, "12*F*a", "lb*ft", 540),
    (US, "12*F*a", "lb*in", 6480),
    (US, "P/n/(12*a)", "lb", US_TORQUE / 72),
]


@pytest.mark.parametrize(
    ("template", "answer", "unit", "right"), SOUND, ids=[f"{s[1]} in {s[2]}" for s in SOUND]
)
def test_what_only_looks_like_one_builds_in_silence(tmp_path, template, answer, unit, right):
    question = solved(tmp_path, asking(template, answer, unit))
    assert answers(question)["x"] == pytest.approx(right, rel=1e-6)


SHAFT = asking(SI, 'stress("AB")', "MPa")
US_SHAFT = asking(US, 'stress("AB")', "psi")
SECOND = "  y:\n    ask: And this.\n    answer: strain('AB')\n    follows: "


@pytest.mark.parametrize(
    ("text", "slip", "mended"),
    [
        (edited(SHAFT, "length: L", "length: L/1000"), "L/1000", "L"),
        (edited(SHAFT, "{B: T}", "{B: M*1000}"), "M*1000", "M"),
        (edited(SHAFT, "{B: T}", "{B: 9549*P/n}"), "9549*P/n", "P / n"),
        (edited(SHAFT, "[A]", "{A: 0, B: theta*pi/180}"), "theta*pi/180", "theta"),
        (edited(US_SHAFT, "length: L", "length: 12*L"), "12*L", "L"),
        (edited(US_SHAFT, "{B: T}", "{B: -T*12}"), "-T*12", "-T"),
        (edited(US_SHAFT, "diameter: d", "diameter: d*0.0254"), "d*0.0254", "d"),
        (SHAFT + "require: max_stress()/1e6 < tau", "/1e6", "max_stress() < tau"),
        (SHAFT + "require: a*1000 > 20*d", "a*1000", "a > 20 * d"),
        (edited(SHAFT, "A shaft.", "It is {{ L/1000 }} long."), "L/1000", "L"),
        (edited(SHAFT, "A shaft.", "A {% if a*1000 > L %}b{% endif %}"), "a*1000", "a > L"),
        (SHAFT + SECOND + "x / (G*1000)", "G*1000", "x / G"),
        (
            SHAFT + "    mistakes: [{id: r, answer: 32*T*1000/(pi*d^3)}]",
            "T*1000",
            "32 * T / (pi * d^3)",
        ),
        (asking(SI, "s", "MPa") + "let:\n  s: 16*T*1000/(pi*d^3)", "T*1000", "16 * T / (pi * d^3)"),
        (asking(SI, "P/o", "N*m") + "let:\n  o: 2*pi*n/60", "2*pi*n/60", "n"),
        (asking(SI, "e", "%") + "let:\n  e: 100*tau/G", "100*tau/G", "tau / G"),
        (asking(SI, "p", "deg") + "let:\n  p: twist('B')*180/pi", "180/pi", 'twist("B")'),
        (asking(SI, "theta*c", "deg") + "let:\n  c: pi/180", "theta*c", "theta"),
        (asking(US, "q*l/(G*d^4)", "rad") + "let:\n  q: T*12\n  l: L*12", "T*12", "T"),
        (edited(asking(US, "T*c", "lb*in"), "  k:", "  c: 12\n  k:"), "T*c", "T"),
    ],
    ids=lambda value: value if len(value) < 20 else "",
)
def test_a_conversion_is_found_wherever_it_stands(tmp_path, text, slip, mended):
    error = refusal(solved, tmp_path, text)
    assert slip in error.place.excerpt
    assert offered(error) == mended


def test_every_slip_is_listed_at_once(tmp_path):
    text = edited(SHAFT, "length: L", "length: L/1000", '"AB")', '"AB")/1e6')
    assert re.findall("Write (.*)", str(refusal(solved, tmp_path, text))) == ["L", 'stress("AB")']


@pytest.mark.parametrize(
    "text",
    [
        edited(SHAFT, "A shaft.", "It is {{ L/1000 | number }} m long."),
        edited(SHAFT, "A shaft.", "It is {{ l | number }} m long.") + "let: {l: L/1000}",
        SHAFT + "    mistakes: [{id: prefix, answer: 'stress(\"AB\")/1e6'}]",
        SHAFT + "require: twist('B')*180/pi < 2",
        SHAFT + "require: twist('B') < 0.05",
        SHAFT + "let: {Q: G*d^4*theta/L, g: P/(2*pi*Q)}\nrequire: g < 1e9 Hz",
        SHAFT + "let: {g: 1/sqrt(1/f^2 + 1/f^2)}\nrequire: g < f",
    ],
    ids=[
        "a bare number",
        "a let printed bare",
        "a student's slip",
        "in degrees",
        "in radians",
        "a torque from a twist",
        "two frequencies",
    ],
)
def test_a_conversion_that_is_right_is_let_be(tmp_path, text):
    assert answers(solved(tmp_path, text))["x"] == pytest.approx(STRESS)


def test_a_second_moment_keeps_its_twelve(tmp_path):
    beam = asking(US, "T*(a/2)/I", "psi") + "let: {I: d*a^3/12}"
    assert answers(solved(tmp_path, beam))["x"] == pytest.approx(6 * 2400 / 54)
    error = refusal(solved, tmp_path, edited(beam, "T*(", "T*12*("))
    assert re.findall("Write (.*)", str(error)) == ["T * (a / 2) / I"]


def test_a_factor_that_may_be_the_problems_own_only_warns(tmp_path):
    with pytest.warns(UserWarning, match="power of 1000"):
        assert answers(solved(tmp_path, asking(SI, "L/1000", "mm")))["x"] == 0.45
    with pytest.warns(UserWarning, match="(?s)may be converted by hand.*Write T / .d / 2."):
        solved(tmp_path, asking(US, "T/(d/24)", "lb"))
    bolts = edited(asking(US, "12*F*L", "lb*in"), "A shaft.", "Twelve bolts.")
    with pytest.warns(UserWarning, match="by hand"):
        assert answers(solved(tmp_path, bolts))["x"] == 12 * 90 * 48
