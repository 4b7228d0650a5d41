"""The arithmetic of templates: parsed by us, checked for dimensions, and run on SI floats."""
