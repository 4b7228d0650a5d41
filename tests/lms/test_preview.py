import base64

import pytest

from problembank.exam.records import Mistake
from problembank.export.layouts import Layouts
from problembank.export.preview import write_preview
from tests.lms.helpers import AWKWARD, Page, awkward_question, choice, numeric, picture, question


def preview(folder, questions, **options):
    write_preview(questions, folder / "page.html", Layouts(), **options)
    assert [path.name for path in folder.iterdir()] == ["page.html"]
    return Page((folder / "page.html").read_text(encoding="utf-8"))


def test_each_variant_shows_all_that_the_key_knows(tmp_path):
    slip = Mistake("diameter-for-radius", 200.0, 0.25, "Use the radius.", 198.0, 202.0)
    one = question(parts=[numeric("1a", mistakes=(slip,)), choice("1b")])
    page = preview(tmp_path, [one, one])
    for expected in (
        "T = 250 N·m",
        "carries a torque",
        "Find quantity a.",
        "accepts 99 to 101 MPa (within 1 %)",
        "200 MPaUse the radius. diameter-for-radius25 %",
        "B\u2002hollow",
        "Solution",
    ):
        assert page.text.count(expected) == 2
    assert len(page.find("mfrac")) == 2


def test_the_page_needs_no_other_file(tmp_path):
    page = preview(tmp_path, [question()])
    addresses = [tag[name] for _, tag in page.tags for name in ("src", "href") if name in tag]
    assert all(address.startswith("data:") for address in addresses)
    assert base64.b64decode(page.find("img")[0]["src"].partition(",")[2]).decode() == picture().svg
    assert not page.find("script")


def test_an_error_takes_the_questions_place_and_the_page_keeps_reloading(tmp_path):
    preview(tmp_path, [question()])
    page = preview(tmp_path, [question()], refresh=True, error="crank.yaml:3: <b> is no unit")
    assert "crank.yaml:3: <b> is no unit" in page.text
    assert "carries a torque" not in page.text
    assert "location.reload()" in page.text


@pytest.mark.parametrize("text", AWKWARD)
def test_a_users_text_stays_text(text, tmp_path):
    page = preview(tmp_path, [awkward_question(text)])
    assert page.text.count(text) == 15
    assert not page.find("b")
