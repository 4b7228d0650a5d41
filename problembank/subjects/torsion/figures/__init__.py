"""Shafts, drawn from their models."""
