"""The kit that subjects write worked solutions with."""
