import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problembank.content import Equation, Paragraph, Span
from problembank.errors import ProblembankError
from problembank.maths import symbols, to_mathml, to_typst, typst_terms, validate
from tests.pdf.helpers import document, pages


def markup(latex):
    return re.sub(r"^<math[^>]*>|</math>$", "", to_mathml(latex))


def shown(latex):
    return "".join(ElementTree.fromstring(to_mathml(latex)).itertext()).replace("\u00a0", " ")


def printed(*formulas):
    """What Typst prints of the formulas, displayed and then in a line of text."""
    blocks = [Equation((latex,)) for latex in formulas]
    blocks += [Paragraph((Span(latex, "maths"),)) for latex in formulas]
    return " ".join(pages(document(tuple(blocks)))).replace(" ", "")


STRUCTURES = [
    (r"\frac{a}{b}", "<mfrac><mi>a</mi><mi>b</mi></mfrac>"),
    (r"\frac12", "<mfrac><mn>1</mn><mn>2</mn></mfrac>"),
    (r"\frac{12.5}{300}", "<mfrac><mn>12.5</mn><mn>300</mn></mfrac>"),
    (r"x^{20}_{10}", "<msubsup><mi>x</mi><mn>10</mn><mn>20</mn></msubsup>"),
    (r"\sqrt[12]{34}", "<mroot><mn>34</mn><mn>12</mn></mroot>"),
    (r"1{,}5", "<mrow><mn>1</mn><mi>,</mi><mn>5</mn></mrow>"),
    (r"a\ b", "<mrow><mi>a</mi><mtext>\N{THREE-PER-EM SPACE}</mtext><mi>b</mi></mrow>"),
    (r"\hspace{20pt}", "<mtext>\N{EM SPACE}\N{EM SPACE}</mtext>"),
    (r"\hspace{1.75em}", "<mtext>\N{EM SPACE}\N{EN SPACE}\N{FOUR-PER-EM SPACE}</mtext>"),
    (r"\mathrm{N}", '<mi mathvariant="normal">N</mi>'),
    (r"\Delta", '<mi mathvariant="normal">Δ</mi>'),
    (r"\mathbf{12}", "<mn>𝟏𝟐</mn>"),
    (r"\sum_i", "<munder><mo>∑</mo><mi>i</mi></munder>"),
    (r"\int_0", "<msub><mo>∫</mo><mn>0</mn></msub>"),
    (r"\vec F", '<mover accent="true"><mi>F</mi><mo mathsize="70%">→</mo></mover>'),
    (r"a<b", "<mrow><mi>a</mi><mo>&lt;</mo><mi>b</mi></mrow>"),
]
CHARACTERS = [
    (r"\boxed{\tau_{\max} = \dfrac{T c}{J}}", "τmax=TcJ"),
    (r"\left[ \frac{a}{b} \middle| c \right.", "[ab|c"),
    (r"\begin{aligned} a &= 10 \\[2pt] b &= 20 \\ \end{aligned}", "a=10b=20"),
    (r"\begin{cases} 1 & x < 0 \\ 2 & \text{otherwise} \end{cases}", "{1x<02otherwise"),
    (r"\begin{pmatrix} 1 & 2 \\ 3 \end{pmatrix}", "(123)"),
    (r"\begin{array}{lr} 1 & 2 \end{array}", "12"),
    (r"f''(x) \not= 30^\circ", "f′′(x)≠30∘"),
    (r"\text{if $x$ is 50% of a {b} \& c}", "if x is 50% of a b & c"),
    (r"\mathbb{R} \mathcal{L} \boldsymbol{\tau} {\bf x}", "ℝℒ𝝉𝐱"),
    (r"τ ≤ 5 µm − 1 · é", "τ≤5μm−1⋅é"),
    (r"\underbrace{a}_{b} \overset{!}{=} \binom{n}{k}", "a⏟b=!(nk)"),
    (r"\operatorname{sgn} x \textcolor{red}{y} \Bigl( z", "sgn\N{THIN SPACE}xy(z"),
    (r"a \\ b", "ab"),
    ("", ""),
]


@pytest.mark.parametrize(("latex", "expected"), STRUCTURES)
def test_structure(latex, expected):
    assert markup(latex) == expected


@pytest.mark.parametrize(("latex", "expected"), CHARACTERS)
def test_every_character_is_kept(latex, expected):
    assert shown(latex) == expected


def test_typst_prints_every_example():
    text = printed(*(latex for latex, _ in STRUCTURES + CHARACTERS))
    assert text.count("otherwise") == text.count("sgn") == text.count("12.5") == 2


def test_typst_prints_every_command():
    alone = (symbols.LETTERS, symbols.OPERATORS, symbols.FUNCTIONS, symbols.SPACES)
    with_argument = (symbols.ACCENTS, symbols.EFFECTS, symbols.ALPHABETS, symbols.TEXTS)
    formulas = [rf"77 \{name} x" for table in alone for name in table]
    formulas += [rf"77 \{name}{{Ax}}" for table in with_argument for name in table]
    formulas += [rf"77 \left\{name} x \right\{name}" for name in symbols.BRACKETS]
    assert printed(*formulas).count("77") == 2 * len(formulas)


def test_formulas_of_one_shape_keep_their_own_numbers():
    assert shown(r"x^{11}_{22.5} + 333") == "x22.511+333"
    assert shown(r"x^{44}_{55} + 6.75") == "x5544+6.75"
    assert "6.75" in to_typst(r"x^{44}_{55} + 6.75")


def test_display_mode():
    assert ElementTree.fromstring(to_mathml("x", display=True)).get("display") == "block"
    assert ElementTree.fromstring(to_mathml("x")).get("display") is None


@pytest.mark.parametrize(
    "text", ['#panic("x")', '")+panic("', "</mtext><script>", "]]>", "/* // @a <b> `c`", "&amp;"]
)
def test_text_is_never_code(text):
    latex = rf"\text{{{text}}}"
    assert shown(latex) == text
    assert printed(latex).count(text.replace(" ", "")) == 2


def test_a_long_formula_may_break_only_outside_brackets():
    terms = typst_terms(r"y = -a + (b + c)^2 - \frac{d + e}{f}")
    assert len(terms) == 4  # y, = -a, + (b + c)², - the fraction


@pytest.mark.parametrize(
    ("latex", "message"),
    [
        (r"\tua", r"the command \tua is not known"),
        (r"\alpah", r"Did you mean \alpha?"),
        (r"\input{/etc/passwd}", r"\input is not known"),
        (r"\def\x{\x}\x", r"\def is not known"),
        (r"30\degree", r"Write ^\circ"),
        (r"\frac{a}{b", "a { is never closed"),
        (r"a}", "a } has no {"),
        (r"\frac{a}", r"\frac lacks an argument"),
        (r"x^", "^ lacks an argument"),
        (r"x_1_2", "one symbol has _ twice"),
        (r"10^12", "Write ^{12}"),
        (r"10^-3", "Write ^{-3}"),
        (r"\left( x", r"a \left has no \right"),
        (r"x \right)", r"a \right has no \left"),
        (r"\left x \right)", r"\left needs a bracket"),
        (r"\begin{cases} x \end{matrix}", r"\begin{cases} is never closed"),
        (r"\begin{tikzpicture}", "environment tikzpicture is not known"),
        (r"\begin{array}{c|c} 1 & 2 \end{array}", "no rules"),
        (r"a & b", "an & stands outside"),
        (r"5 % of x", r"Write \% for per cent"),
        (r"#panic()", "a # has no meaning"),
        (r"a $ b", "a $ stands inside"),
        (r"\text{\alpha}", r"\alpha cannot stand inside \text"),
        (r"\color{url(x)} y", "colour url(x) is not known"),
        (r"\hspace{900cm}", "not a length that fits"),
        ("x\\", "ends with a backslash"),
        ("\x0crac{a}{b}", "U+000C"),
        ("\U000f0000", "unprintable"),
        pytest.param("x+" * 100_000, "over 5000 characters", id="long"),
        pytest.param("{" * 2000 + "}" * 2000, "nested over 30 deep", id="braces"),
        pytest.param(r"\sqrt" * 900 + " x", "nested over 30 deep", id="roots"),
        pytest.param(r"\displaystyle" * 300, "nested over 30 deep", id="switches"),
    ],
)
@pytest.mark.parametrize("convert", [validate, to_mathml, typst_terms])
def test_refusals_name_the_fault(convert, latex, message):
    with pytest.raises(ProblembankError) as refusal:
        convert(latex)
    assert message in str(refusal.value)


ATOMS = st.sampled_from(
    [
        *"x2.,;:!'\"()[]|/*+-=<>@`~?°é",
        "12.5",
        r"\#",
        r"\$",
        r"\{",
        r"\,",
        r"\!",
        r"\sin ",
        "{}",
        r"\text{ a }",
        r"\backslash ",
        r"\sum ",
        r"\mathrm{m}",
        r"\big(",
        r"\alpha ",
    ]
)
FORMS = st.sampled_from(
    ["@1@2", "@1 @2", "{@1}^{@2}", "{@1}_{@2}", r"\frac{@1}{@2}", r"\sqrt[{@1}]{@2}"]
    + [r"\left(@1\right.@2", r"\boxed{@1}@2", r"\hat{@1}@2", r"\phantom{@1}@2", r"\mathbf{@1}@2"]
    + [rf"\begin{{{name}}}@1&@2\\&\end{{{name}}}" for name in ("cases", "aligned", "bmatrix")]
)
FORMULAS = st.recursive(
    ATOMS,
    lambda inner: st.builds(
        lambda form, *parts: re.sub("@([12])", lambda at: parts[int(at[1]) - 1], form),
        FORMS,
        inner,
        inner,
    ),
    max_leaves=8,
)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(FORMULAS, min_size=5, max_size=5))
def test_whatever_is_accepted_typesets(formulas):
    formulas = [f"{latex} Q" for latex in formulas]
    assert all(shown(latex).endswith("Q") for latex in formulas)
    assert printed(*formulas).count("𝑄") == 10


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.lists(st.one_of(ATOMS, FORMS, st.text("\\{}^_&$ ", max_size=3), st.text(max_size=2))))
def test_any_text_is_converted_or_refused(pieces):
    try:
        root = ElementTree.fromstring(to_mathml("".join(pieces)))
    except ProblembankError as refusal:
        assert "does not typeset" in refusal.cause
    else:
        assert len(root) == 1
