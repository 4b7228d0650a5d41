"""All that Typst sets.

`printing` writes an exam's PDFs, `single` one paper, `feedback` a marked one, and `bitmap` a PNG.
"""
