"""Units as engineers write them: `lb` is a force, `Nm` a torque, and an angle a pure number."""

from problembank.units.catalogue import (
    ANGULAR_SPEED,
    AREA,
    FORCE,
    LENGTH,
    MASS,
    NUMBER,
    POLAR_MOMENT,
    POWER,
    STRESS,
    TORQUE,
    VOLUME,
    Dimension,
    describe_dimension,
    usual_units,
)
from problembank.units.unit import NO_UNIT, SPELLINGS, Unit, is_unit, parse_unit, superscript

__all__ = [
    "ANGULAR_SPEED",
    "AREA",
    "FORCE",
    "LENGTH",
    "MASS",
    "NO_UNIT",
    "NUMBER",
    "POLAR_MOMENT",
    "POWER",
    "SPELLINGS",
    "STRESS",
    "TORQUE",
    "VOLUME",
    "Dimension",
    "Unit",
    "describe_dimension",
    "is_unit",
    "parse_unit",
    "superscript",
    "usual_units",
]
