"""Moodle: `question_bank` writes its XML, and `backup` a whole quiz, of the same questions."""
