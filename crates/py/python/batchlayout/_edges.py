"""The edges as their graph gives them, which pictures show."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._native import Network
from ._tables import as_text

#: With more edges than this, only the attributes that a style names are converted.
_MOST_DESCRIBED = 200_000


@dataclass
class Edges:
    ends: ArrayLike
    is_directed: bool = False
    #: Whether edges with the same ends are one, unless they are directed.
    merges: bool = False
    names: Callable[[], Sequence[Any]] = list
    values: Callable[[Any], Iterable[object]] = lambda _: ()
    #: Of the rows that the caller counts, those that are edges.
    kept: ArrayLike | None = None

    def added_to(self, network: Network, directed: bool, wanted: Mapping[str, Any]) -> Network:
        """`wanted` holds attributes' names, each with None or with the caller's values."""
        ends = np.require(np.asarray(self.ends, dtype=np.uint32), requirements="A").reshape(-1, 2)
        is_few = len(ends) <= _MOST_DESCRIBED
        columns = {str(name): self.values(name) for name in self.names() if is_few or str(name) in wanted}
        columns |= {name: values for name, values in wanted.items() if values is not None}
        directed = directed or self.is_directed
        if not directed and not columns and (self.merges or not is_few):
            return network
        texts = [(name, self._of_edges(name, as_text(values), len(ends))) for name, values in columns.items()]
        return network.with_edges(ends, directed, self.merges and not directed, texts)

    def _of_edges(self, name: str, values: list[str], count: int) -> list[str]:
        kept = np.ones(count, dtype=bool) if self.kept is None else np.asarray(self.kept)
        if len(values) != len(kept):
            raise ValueError(f"there must be a {name} for each of the {len(kept)} edges, not {len(values)}")
        return [value for value, is_edge in zip(values, kept, strict=True) if is_edge]


def of_networkx(graph: Any, ends: ArrayLike) -> Edges:
    def names() -> list[Any]:
        return list(dict.fromkeys(name for _, _, data in graph.edges(data=True) for name in data))

    def values(name: Any) -> list[object]:
        return [data.get(name) for _, _, data in graph.edges(data=True)]

    return Edges(ends, graph.is_directed(), False, names, values)
