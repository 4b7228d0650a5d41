"""What in a template would give a wrong key, though its dimensions add up.

A suspicion stops the build, unless an example that the author worked by hand overrules it.
"""
