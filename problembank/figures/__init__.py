"""The kit that subjects draw with: a canvas, labels, dimension lines and plots."""
