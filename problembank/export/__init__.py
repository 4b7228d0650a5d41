"""One module a format. Each reads an exam and computes nothing."""
