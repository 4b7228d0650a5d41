"""The gallery in the documentation shows the bank as it is."""

from docs.make_gallery import DOCS, gallery_files


def test_the_gallery_is_current():
    wanted = gallery_files()
    paths = [DOCS / "gallery.md", *(DOCS / "gallery").iterdir()]
    found = {path: path.read_text(encoding="utf-8") for path in paths}
    stale = sorted(p.name for p in wanted.keys() | found.keys() if wanted.get(p) != found.get(p))
    assert not stale, "run python docs/make_gallery.py"
