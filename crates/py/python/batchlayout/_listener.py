"""Where the library's notes and progress go."""

import logging
import sys
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass


def warn(doubts: Sequence[str], source: str = "") -> None:
    """Warns at the first caller outside this package."""
    level, frame = 2, sys._getframe(1)
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for doubt in doubts:
        warnings.warn(f"{source}: {doubt}" if source else doubt, stacklevel=level)


@dataclass
class Listener:
    """The native half calls its methods on the caller's thread."""

    of_layout: Callable[[float], object] | None = None
    of_steps: Callable[[str, float], object] | None = None

    def __post_init__(self) -> None:
        if not all(hook is None or callable(hook) for hook in (self.of_layout, self.of_steps)):
            raise TypeError("progress must be callable")

    def note(self, text: str, is_hint: bool) -> None:
        if is_hint:
            logging.getLogger(__package__).info(text)
        else:
            warn([text])

    def progress(self, step: str, is_layout: bool, share: float) -> None:
        if self.of_steps is not None:
            self.of_steps(step, share)
        if self.of_layout is not None and is_layout and share > 0:
            self.of_layout(share)
