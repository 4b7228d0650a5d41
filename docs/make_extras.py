"""Writes the JSON Schemas, and the README's picture of a paper and its solution."""

import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

import problembank
from problembank.api.course import schemas

ROOT = Path(__file__).resolve().parent.parent


def first_page(path: Path) -> Image.Image:
    with pypdfium2.PdfDocument(path) as document:
        return ImageOps.expand(document[0].render(scale=1.5).to_pil(), 1, "#999")


def main() -> None:
    for name, text in schemas().items():
        (ROOT / "schemas" / name).write_text(text, encoding="utf-8", newline="\n")
    with tempfile.TemporaryDirectory() as scratch:
        out = problembank.build(
            ROOT / "examples/midterm.yaml", Path(scratch, "out"), formats=["pdf"]
        )
        left, right = (first_page(out.folder / name) for name in ("papers.pdf", "solutions.pdf"))
    both = Image.new("RGB", (2 * left.width + 16, left.height), "white")
    both.paste(left)
    both.paste(right, (left.width + 16, 0))
    both.quantize(128).save(ROOT / "docs/pages.png", optimize=True)


if __name__ == "__main__":
    main()
