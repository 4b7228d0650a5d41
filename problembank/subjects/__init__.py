"""A folder for each subject, and beside them what several subjects share."""
