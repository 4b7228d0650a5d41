"""Quiz files, rosters, papers and the key."""
