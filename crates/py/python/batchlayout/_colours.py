"""Colours as matplotlib names them."""

from collections.abc import Mapping
from numbers import Real
from typing import Any

import numpy as np

from ._native import is_colour

_TABLEAU = {
    "blue": "#1f77b4",
    "orange": "#ff7f0e",
    "green": "#2ca02c",
    "red": "#d62728",
    "purple": "#9467bd",
    "brown": "#8c564b",
    "pink": "#e377c2",
    "gray": "#7f7f7f",
    "olive": "#bcbd22",
    "cyan": "#17becf",
}
_LETTERS = ["#0000ff", "#008000", "#ff0000", "#00bfbf", "#bf00bf", "#bfbf00", "#000000", "#ffffff"]
_NAMES = {
    **dict(zip("bgrcmykw", _LETTERS, strict=True)),
    **{f"tab:{name}": colour for name, colour in _TABLEAU.items()},
    "tab:grey": _TABLEAU["gray"],
}


def _is_channels(value: Any) -> bool:
    is_row = isinstance(value, tuple | list) or (isinstance(value, np.ndarray) and value.ndim == 1)
    return is_row and len(value) in (3, 4) and all(isinstance(c, Real) and 0 <= float(c) <= 1 for c in value)


def _spelt(value: Any) -> str | None:
    """As the library knows it; None if it is no colour."""
    if _is_channels(value):
        return "#" + "".join(f"{round(255 * float(channel)):02x}" for channel in value[:3])
    if isinstance(value, str):
        return _NAMES.get(value, value if is_colour(value) else None)
    return None


def as_colours(values: list[Any]) -> list[Any]:
    """In the library's spelling if all are colours, and else as they are."""
    colours = []
    for value in values:
        colour = _spelt(value)
        if colour is None and value is not None:
            return values
        colours.append(colour)
    return colours


def as_palette(palette: Any) -> Any:
    """A name, a list of colours, or a colour for each class."""
    if isinstance(palette, Mapping):
        return [f"{name}={_spelt(colour) or colour}" for name, colour in palette.items()]
    return (
        palette if isinstance(palette, str) or not hasattr(palette, "__iter__") else as_colours(list(palette))
    )
