"""What would be wrong with a torsion problem, though its dimensions add up."""
