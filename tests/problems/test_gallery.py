import re

from docs.make_gallery import DOCS, gallery_files


def without_coordinates(files):
    """Their last digit depends on the version of Python, whose sum() changed in 3.12."""
    return {path: re.sub(r'="[^"]*"', "", text) for path, text in files.items()}


def test_the_gallery_is_current():
    paths = [DOCS / "gallery.md", *(DOCS / "gallery").iterdir()]
    found = without_coordinates({path: path.read_text(encoding="utf-8") for path in paths})
    wanted = without_coordinates(gallery_files())
    stale = sorted(p.name for p in wanted.keys() | found.keys() if wanted.get(p) != found.get(p))
    assert not stale, "run make docs"
