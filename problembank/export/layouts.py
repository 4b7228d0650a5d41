"""Loads the Jinja2 layouts of the outputs. A course's own folder of layouts comes first."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import jinja2
import jinja2.sandbox

from problembank.errors import Place, ProblembankError
from problembank.resources import LAYOUTS


class Layouts:
    """Markup layouts (.xml, .html) escape what they are given; for Typst the caller does."""

    def __init__(self, overrides: Path | None = None) -> None:
        self.overrides = overrides
        self._folders = [LAYOUTS] if overrides is None else [overrides, LAYOUTS]
        self._environment = jinja2.sandbox.SandboxedEnvironment(
            loader=jinja2.FileSystemLoader(self._folders, encoding="utf-8-sig"),
            autoescape=jinja2.select_autoescape(["xml", "html"]),
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Layouts, (self.overrides,)

    def path(self, name: str) -> Path:
        """The file that serves as the layout `name`."""
        return next(
            (folder / name for folder in self._folders if (folder / name).is_file()), LAYOUTS / name
        )

    def render(self, name: str, /, **values: object) -> str:
        try:
            return self._environment.get_template(name).render(values)
        except (jinja2.TemplateError, UnicodeDecodeError) as error:
            file = getattr(error, "filename", None) or self.path(name)
            raise ProblembankError(
                f"this layout cannot be filled in: {error}",
                "Correct it, or delete it to use the standard layout.",
                Place(str(file), getattr(error, "lineno", None)),
            ) from error
