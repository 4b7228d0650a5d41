import pytest

from problembank.maths import to_words


@pytest.mark.parametrize(
    ("latex", "words"),
    [
        ("AB", "A B"),
        (r"\tau_{\max} \le 50\,\mathrm{MPa}", "tau sub max, is at most 50 MPa"),
        (r"\frac{d}{2}", "d over 2"),
        (r"\frac{T}{2tA} x", "the fraction T over 2 t A, end of fraction, x"),
        (r"a^2 + b^3 - 10^{-9}", "a squared plus b cubed minus 10 to the power minus 9"),
        (r"e^{a+b} c", "e to the power a plus b, end of power, c"),
        (r"\sqrt{a+b} c", "the square root of a plus b, end of root, c"),
        (r"\sqrt[3]{2}", "the cube root of 2"),
        (r"\left|T\right| = 1{,}5", "the absolute value of T, equals 1,5"),
        (r"\int_0^L T\,dx", "the integral from 0 to L of T d x"),
        (r"30^\circ \qquad \Delta\lambda\varphi", "30 degrees; capital delta lambda phi"),
        (r"f''(x)", "f double prime open bracket x close bracket"),
        (r"\bar y \phantom{9} \boxed{\boldsymbol{\tau}}", "y bar tau"),
        (r"\begin{aligned} a &= 1 \\ b &= 2 \end{aligned}", "a equals 1; b equals 2"),
        (r"2\frac{1}{2}", "2 and 1 over 2"),
        (r"2\tfrac12", "2 and 1 over 2"),
        (r"2\frac{3}{x}", "2 times 3 over x"),
        (r"x_{i+1} + T_{AB}", "x sub i plus 1, end of subscript, plus T sub A B"),
        (r"|T|", "the absolute value of T"),
        (r"|T|^2 + \big|a\big|", "the absolute value of T, squared plus the absolute value of a"),
        (
            r"|a - |b||",
            "the absolute value of a minus the absolute value of b, end of absolute value",
        ),
        (
            r"(a|b)(c|d)",
            "open bracket a vertical bar b close bracket "
            "open bracket c vertical bar d close bracket",
        ),
        (r"5\,\mathrm{mm^4}", "5 mm to the power 4"),
    ],
)
def test_a_formula_is_read_aloud(latex, words):
    assert to_words(latex) == words
