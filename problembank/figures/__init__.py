"""Models and the diagrams of their solutions, as SVG with alt text."""

from problembank.figures.canvas import Drawing
from problembank.figures.fittings import PROPS
from problembank.figures.plots import stress_plot, torque_diagram
from problembank.figures.shafts import cut_diagram, draw_model
from problembank.figures.text import Label

__all__ = [
    "PROPS",
    "Drawing",
    "Label",
    "cut_diagram",
    "draw_model",
    "stress_plot",
    "torque_diagram",
]
