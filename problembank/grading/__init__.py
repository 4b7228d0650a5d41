"""Marks submissions against a key. It reads nothing else: not the bank, and not the quiz file."""
