"""Everything that Typst sets: papers, solutions, the key, feedback, and bitmaps of pictures."""

from problembank.export.pdf.printing import write

__all__ = ["write"]
