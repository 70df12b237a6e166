"""The viewer, inline in a notebook."""

import html
import os
from typing import Any

from ._picture import Picture, render
from ._positions import Positions

#: The notebook holds the whole viewer, and a larger one would make it slow to save and to open.
_MOST_MEGABYTES = 10


class Explorer:
    """What `explore` returns. As a notebook cell's value it shows the viewer."""

    def __init__(self, picture: Picture, height: int) -> None:
        self._picture, self._height = picture, height

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the viewer as .html, or the picture as .png, .svg or .pdf."""
        self._picture.save(path)

    def _repr_html_(self) -> str:
        page = self._picture.html()
        megabytes = len(page.encode()) / 1e6
        if megabytes > _MOST_MEGABYTES:
            return (
                f"<p>This viewer takes {megabytes:.1f} MB, and at most {_MOST_MEGABYTES} MB are shown in a "
                'notebook. Write it to a file with <code>.save("graph.html")</code>, and open that.</p>'
            )
        # Without `allow-same-origin`, the page cannot reach the notebook or another viewer.
        return (
            f'<iframe title="Graph viewer" sandbox="allow-scripts allow-downloads" width="100%" '
            f'height="{self._height}" style="border: 1px solid #8885; box-sizing: border-box" '
            f'srcdoc="{html.escape(page)}"></iframe>'
        )


def explore(
    graph: Any,
    positions: Positions | None = None,
    output: str | os.PathLike[str] | None = None,
    *,
    height: int = 640,
    **options: Any,
) -> Explorer:
    """Show a graph in the interactive viewer, inline in a notebook. It needs no extension or server.

    The arguments are those of `render`. `height` is the viewer's, in pixels. A viewer of more than 10 MB,
    which is about a million edges, is not shown; `save` writes it to a file.
    """
    if not isinstance(height, int) or height <= 0:
        raise ValueError(f"height must be a positive whole number of pixels, not {height!r}")
    return Explorer(render(graph, positions, output, **options), height)
