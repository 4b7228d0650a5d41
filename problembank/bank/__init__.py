"""Reads, checks and compiles problem templates, and draws their variants."""
