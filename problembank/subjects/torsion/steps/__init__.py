"""The steps of a worked solution in torsion."""
