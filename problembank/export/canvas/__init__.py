"""Canvas: `package` writes a QTI package, with an `item` for each part of each question."""
