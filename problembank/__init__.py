"""Randomised mechanics exams from YAML templates."""
