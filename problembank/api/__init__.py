"""What the commands do, as Python functions. Import them from `problembank` itself."""
