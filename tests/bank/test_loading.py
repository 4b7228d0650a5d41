"""Each fault of a template is refused with its line, its cause and a remedy."""

import pytest

import problembank
from tests.helpers import AREA, ROD, answers, built, edited, quiz_file, refusal, solved, write

T_RANGE = "{min: 100, max: 900, step: 10, unit: N*m}"
STRESS = 'answer: stress("AB")'
FOLLOWS = "follows: T * (d / 2) / J"


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("unit: MPa", "unit: mm", 25, "the answer is a stress, but its unit is mm"),
        ("    unit: MPa\n", "", 21, "it has no unit"),
        ("unit: MPa", "unit: Mpa", 25, "Did you mean MPa"),
        ("unit: MPa", "units: MPa", 25, "Did you mean unit"),
        ("title: A rod\n", "", 1, "title is missing"),
        ("id: rod", "id: ../rod", 1, "cannot be used as a name"),
        ("id: rod", "format: 2\nid: rod", 1, "newer release"),
        ("points: 2", "points: -1", 30, "greater than 0"),
        ("points: 2", "points: nan", 30, "must be a number"),
        ("points: 2", "tolerance: 0.01", 30, "ambiguous"),
        ("points: 2", "tolerance: 1 mm", 30, "the tolerance is a length"),
        ("G: 80 GPa", "G: 80e9", 9, "G must be a stress, but is a pure number"),
        ("G: 80 GPa", "G: 80,5 GPa", 7, "decimals with a point"),
        ("G: 80 GPa", "G: 80 GPa\n  a: 12e-6 /°C", 8, "/K"),
        ("diameter: d}", "outer_radius: d}", 11, "Use one of"),
        ("G: 80 GPa", "G: 2 * T", 7, "belongs under let"),
        ("G: 80 GPa", "G: 80 GPa\n  G: 70 GPa", 8, "given twice, first on line 7"),
        ("G: 80 GPa", "G: {material: [steal]}", 7, "no material steal"),
        (T_RANGE, "{min: 900, max: 100, step: 10, unit: N*m}", 4, "max is less than its min"),
        (T_RANGE, "{min: 100, max: 900, step: 0, unit: N*m}", 4, "step is not positive"),
        (T_RANGE, "{min: 100, max: 900, unit: N*m}", 4, "needs min, max and step"),
        (T_RANGE, "{min: 1, max: 1e300, step: 1, unit: N*m}", 4, "too fine"),
        (T_RANGE, "{min: 0,1, max: 0,9, step: 0,1, unit: kN*m}", 4, "decimal comma"),
        (T_RANGE, "{choices: [0,5, 1,25], unit: kN*m}", 4, "decimal comma"),
        (T_RANGE, "{choices: [5 N*m, 6 mm]}", 4, "is a length"),
        ("diameter: d}", "diamter: d}", 11, "Did you mean diameter"),
        ("diameter: d}", "diameter: d, triangle: d}", 11, "two sections"),
        ("diameter: d}", "diameter: d, bore: d}", 11, "bore"),
        ("diameter: d}", "diameter: max(d, L)}", 11, "single quotes"),
        ("diameter: d}", "thin_tube: {shape: box, width: d}}", 11, "lacks height"),
        ("AB: {", "A1: {", 11, "two different letters"),
        ("  torques:", "    torques:", 12, "torques is indented too far"),
        ("  torques: {B: T}\n  fixed:", "    fixed:", 12, "lines up with segments"),
        ("  torques: {B: T}\n  fixed", "    torques:\n      B: T\n  fixed", 12, "too far"),
        ("parts:\n", "figure:\n  hide: [d]\n  require: [d > 0]\nparts:\n", 18, "too far"),
        ("  fixed:", "fixed:", 13, "belongs to model"),
        ("{B: T}", "{C: T}", 12, "no segment has a station C"),
        ("{B: T}", "{B: L}", 12, "must be a torque"),
        ("{B: T}", "{B: 'torque(\"AB\")'}", 8, "circle"),
        ("fixed: [A]", "fixed: {A: 2}", 13, "rotation with no unit"),
        ("  fixed: [A]\n", "", 8, "balance"),
        ("model:", "let: {a: b, b: a}\nmodel:", 8, "circle"),
        ("model:", "require: [d]\nmodel:", 8, "not a condition"),
        ("model:", "require:\n  - d > 0\n  - T > 1 MN*m\nmodel:", 10, "ruled out"),
        ("{{ T }}", "{{ t }}", 15, "t is not defined"),
        ("{{ T }}", "{{ T }", 15, "not closed"),
        ("{{ T }}", "{{ T | to('mm') }}", 15, "T is a torque"),
        ("{{ T }}", "{% if T > 0 %}", 15, "endif"),
        ("{{ T }}", "{% include '/etc/passwd' %}", 15, "cannot stand here"),
        ("{{ T }}", "{{ ''.__class__ }}", 15, "cannot hold"),
        ("{{ T }}", "![](/etc/passwd)", 14, "picture cannot stand"),
        ("$AB$", r"$\frak{$", 15, "does not typeset"),
        ("Find $J$.", r'"Find $\tau$."', 18, "single quotes"),
        ("Find $J$.", r'"Find $\nu$."', 18, "single quotes"),
        ("Find $J$.", r'"Find $\phi$."', 18, "single quotes"),
        ("Find $J$.", "Find this: $J$.", 18, "holds a colon"),
        ("Find $J$.", "{{ T }} acts.", 18, "single quotes"),
        ("title: A rod", "title: Problem #3", 2, "comment"),
        ("title: A rod", "title: !!python/object/apply:os.system [x]", 2, "tags"),
        ("id: rod", "```yaml\nid: rod", 1, "code fence"),
        ("  G: G", "\tG: G", 9, "tab"),
        ("  G: G", "\u00a0\u00a0G: G", 9, "non-breaking"),
        (STRESS, 'answer: stress("BC")', 23, "no segment BC"),
        (STRESS, "answer: stress(AB)", 23, 'written "AB"'),
        (STRESS, "answer: T * d / J", 23, "only follows can use a part"),
        (STRESS, 'answer: stress("AB", radius=d)', 23, "values drawn were"),
        (STRESS, 'answer: stress("AB", radius=0)', 23, "the answer is zero"),
        (FOLLOWS, "follows: T / J", 24, "must be a stress"),
        (FOLLOWS, "follows: G * phi * d / (2 * L)", 24, "Move part phi above part tau"),
        (STRESS, "answer: (T / G)^0.333 * G / d", 25, "^(1/3)"),
        ("diameter: d}", "diameter: (T / G)^0.33}", 11, "^(1/3)"),
        ("diameter: d}", "diameter: d, radius: d}", 11, "two sections"),
        ("diameter: d}", "radius: L, bore: d, inner_radius: d}", 11, "both bore and inner_radius"),
        ("diameter: d}", "inner_radius: d}", 11, "no diameter"),
        ("diameter: d}", "layers: [{G: G}]}", 11, "a layer has no diameter"),
        ("torques: {B: T}", "wrenches: {B: {force: 9 N}}", 12, "either arms or a spacing"),
        ("torques: {B: T}", "gears: [{A: {diameter: 3}, B: 2}]", 12, "must be a length"),
        (FOLLOWS, 'follows: stress("AB")', 24, "no earlier part"),
        (FOLLOWS, 'follows: stress("AB", radius=J^0.25)', 24, "marking has no model"),
        ('abs(twist("B"))', 'twist("B") * 180 / pi', 28, "converted by hand"),
        ('abs(twist("B"))', "2 deg * pi / 180", 28, "converted by hand"),
        (STRESS, "answer: min_diameter(torque=T, twist=2, length=L, G=G)", 23, "has no unit"),
        ("G: 80 GPa", "G: 80 GPa\n  n: {choices: [900 rpm, 50 Hz]}", 8, "mix units"),
        ("parts:", "figure: {hide: [x]}\nparts:", 16, "no x to hide"),
        ("parts:", "figure: {props: {B: moter}}\nparts:", 16, "Did you mean motor"),
    ],
)
def test_faults(tmp_path, old, new, line, message):
    error = refusal(solved, tmp_path, edited(ROD, old, new))
    assert message in str(error)
    assert (error.place.file, error.place.line) == (str(tmp_path / "problem.yaml"), line)
    assert error.remedy


TYPED = edited(ROD, "A rod", "Ein Stab, 45° gedreht", "N*m", "N·m")


@pytest.mark.parametrize(
    "data",
    [
        pytest.param(TYPED.encode("utf-8-sig"), id="byte-order mark"),
        *(pytest.param(TYPED.encode(name), id=name) for name in ("utf-16", "utf-16-be", "utf-32")),
        pytest.param(TYPED.replace("\n", "\r\n").encode(), id="Windows line ends"),
        pytest.param(TYPED.replace("\n", "\r").encode(), id="old Mac line ends"),
        pytest.param(TYPED.replace('"AB"', "“AB”").encode(), id="curly quotes"),
        pytest.param(TYPED.replace("N·m", "Nm").encode(), id="Nm"),
        pytest.param(TYPED.replace("80 GPa", "80e9 Pa").encode(), id="exponent"),
        pytest.param(TYPED.replace("80 GPa", "80\u00a0GPa").encode(), id="non-breaking space"),
        pytest.param(TYPED.replace("min: 40", "min: 040").encode(), id="leading zero"),
        pytest.param(TYPED.replace("G: G", "G:\tG").encode(), id="tab after a colon"),
        pytest.param(f"---\n{TYPED}require:\n...\n".encode(), id="markers and an empty key"),
    ],
)
def test_files_as_people_save_them_load_the_same(tmp_path, data):
    path = tmp_path / "saved.yaml"
    path.write_bytes(data)
    question = problembank.solve(path)
    assert question.title == "Ein Stab, 45° gedreht"
    assert answers(question) == answers(solved(tmp_path, ROD))


@pytest.mark.parametrize(
    ("title", "page"), [("Ein Stab, 45° gedreht", "cp1252"), ("Wał napędowy", "cp1250")]
)
def test_a_code_page_is_read_with_a_warning_and_a_sample(tmp_path, title, page):
    path = tmp_path / "ansi.yaml"
    path.write_bytes(edited(ROD, "A rod", title).encode(page))
    with pytest.warns(UserWarning, match=f"ansi.yaml: .* read as {page}: title: {title}"):
        assert problembank.solve(path).title == title


def test_so_are_a_quiz_file_and_its_formula_sheet(tmp_path):
    quiz, said = quiz_file(tmp_path, "variants: 1\ncourse: Mécanique\nformula_sheet: f.md"), []
    quiz.write_bytes(quiz.read_text(encoding="utf-8").encode("cp1252"))
    (tmp_path / "f.md").write_bytes("Größe in mm²".encode("cp1252"))
    assert built(quiz, warn=said.append).course == "Mécanique"
    assert ["Mécanique" in said[0], "Größe in mm²" in said[1]] == [True, True]


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("11.5*10^6 psi", "ksi", 11500),
        ("11.5 x 10^6 psi", "ksi", 11500),
        ("11.5 × 10⁶ psi", "ksi", 11500),
        ("-2.5*10**-3 m", "mm", -2.5),
        ("29(10³) ksi", "Msi", 29),
        ("6 kip-in.", "lb*ft", 500),
        ("10^6 psi", "ksi", 1000),
        ("{value: 11.5 x 10^6, unit: psi}", "ksi", 11500),
        ("{choices: [1 1/4], unit: in}", "in", 1.25),
        ("{choices: [1-1/4], unit: in}", "in", 1.25),
        ("{choices: [1¼], unit: in}", "in", 1.25),
        ("{choices: [-1 1/4], unit: in}", "in", -1.25),
        ("{min: 1 1/4, max: 1 1/4, step: 1/8, unit: in}", "in", 1.25),
        ("⅞ in", "in", 0.875),
        ("11.7e-6 /K", "1/K", 11.7e-6),
        ("11.7e-6/K", "K^-1", 11.7e-6),
        ("11.7e-6 1/K", "/K", 11.7e-6),
        ("11.7 x 10^-6 /K", "1/K", 11.7e-6),
        ("6 k-in", "lb*ft", 500),
        ("6 ft-k", "k-in", 72),
        ("2 k/ft", "lb/ft", 2000),
    ],
)
def test_values_as_books_write_them(tmp_path, typed, unit, value):
    text = edited(AREA, "parameters:", f"parameters:\n  v: {typed}", "a * b", "v", "mm^2", unit)
    assert answers(solved(tmp_path, text))["A"] == pytest.approx(value)


def test_they_are_read_in_a_formula_too(tmp_path):
    text = edited(AREA, "a * b", "a * (11.7e-6 /K) * 40 K * (29 x 10^6 psi) / 29 ksi", "mm^2", "mm")
    assert answers(solved(tmp_path, text, a=50))["A"] == pytest.approx(50 * 11.7e-6 * 40e3)


def test_yaml_guesses_nothing(tmp_path):
    text = edited(AREA, "An area", "no", "a * b\n    unit: mm^2", "a > 0\n    choices: [yes, no]")
    question = solved(tmp_path, text)
    assert (question.title, question.parts[0].value) == ("no", "yes")


@pytest.mark.parametrize(
    "name", ["../secret.svg", "..\\secret.svg", "link.svg", r"\\host\a.svg", "C:/a.svg", "absolute"]
)
def test_a_figure_comes_only_from_the_templates_folder(tmp_path, name):
    secret = write(tmp_path, "secret.svg", '<svg viewBox="0 0 9 9"/>')
    (tmp_path / "bank").mkdir()
    try:
        (tmp_path / "bank" / "link.svg").symlink_to(secret)
    except OSError:
        pytest.skip("this account may not make links")
    figure = secret if name == "absolute" else name
    error = refusal(solved, tmp_path / "bank", f"{AREA}figure: '{figure}'\n")
    assert "outside the template's folder" in error.cause


@pytest.mark.parametrize(
    "inside",
    [
        "<script>alert(1)</script>",
        '<image href="../secret.png"/>',
        '<rect onload="alert(1)"/>',
        "<style>@import 'x.css';</style>",
        '<rect fill="url(file:///x)"/>',
    ],
)
def test_an_svg_is_only_a_picture(tmp_path, inside):
    write(tmp_path, "f.svg", f'<svg viewBox="0 0 9 9">{inside}</svg>')
    assert "script, or links" in refusal(solved, tmp_path, f"{AREA}figure: f.svg\n").cause
