"""Torsion of shafts. `subject.py` gathers it all for the rest of problembank."""
