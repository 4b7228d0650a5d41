"""The options of a format-2 quiz, among which the right one can be found only by mechanics.

They are fair by symmetry. `spread` finds a range in which the right answer is equally likely to be
anywhere, `pattern` lays out points in it without regard to which is right, and `usual` says what
is possible. Changing any draw, constant or order in this package changes printed exams.
"""

from problembank.exam.options.bias import guessable_parts
from problembank.exam.options.dealing import fair_options
from problembank.exam.options.survey import settled

__all__ = ["fair_options", "guessable_parts", "settled"]
