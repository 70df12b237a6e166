"""The edges as their graph gives them, which pictures and graph formats show."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._listener import warn
from ._tables import as_text, is_a

#: What holds the edges, which tells the library whether repeated ones are one.
Kind = Literal["graph", "table", "matrix"]


class Given(NamedTuple):
    """The edges as the native half takes them."""

    ends: NDArray[np.uint32]
    values: NDArray[np.float64] | None
    is_directed: bool
    kind: Kind
    attributes: list[tuple[str, list[str]]]


@dataclass
class Edges:
    ends: ArrayLike
    kind: Kind
    is_directed: bool = False
    names: Callable[[], Sequence[Any]] = list
    values: Callable[[Any], Iterable[object]] = lambda _: ()
    #: Of the rows that the caller counts, those that are edges.
    kept: ArrayLike | None = None
    #: A frame's index.
    index: Any = None
    #: A multigraph's keys.
    keys: Callable[[], Iterable[Hashable]] = list

    def pairs(self) -> NDArray[np.uint32]:
        self.ends = np.require(np.asarray(self.ends, dtype=np.uint32), requirements="A").reshape(-1, 2)
        return self.ends

    def columns(
        self, with_own: bool, given: Mapping[str, Any], ids: Sequence[Hashable], directed: bool
    ) -> list[tuple[str, list[str]]]:
        """The edges' own attributes if they are wanted, and the values that the caller has `given`."""
        ends = self.pairs()
        own = self.names() if with_own else []
        columns = {str(name): self._of_edges(name, self.values(name), len(ends)) for name in own}
        for name, values in given.items():
            if self._is_keyed(values):
                is_directed = directed or self.is_directed
                columns[name] = self._by_ends(name, dict(values.items()), ends, ids, is_directed)
            else:
                columns[name] = self._of_edges(name, self._in_row_order(values), len(ends))
        return list(columns.items())

    def _is_keyed(self, values: Any) -> bool:
        """Whether they stand under the edges' ends, and not under the frame's own index."""
        if not is_a(values, "pandas", "Series"):
            return isinstance(values, Mapping)
        return bool(values.index.nlevels > 1 and not values.index.equals(self.index))

    def _in_row_order(self, values: Any) -> Any:
        """A Series that has the frame's rows in another order is matched by its index."""
        if self.index is None or not is_a(values, "pandas", "Series") or not values.index.is_unique:
            return values
        return values.reindex(self.index) if self.index.isin(values.index).all() else values

    def _by_ends(
        self,
        name: str,
        keyed: dict[Any, object],
        ends: NDArray[np.uint32],
        ids: Sequence[Hashable],
        directed: bool,
    ) -> list[str]:
        """The values under `(source, target)`, or under `(source, target, key)` in a multigraph."""
        used = set()
        values: list[object] = []
        for (u, v), key in zip_longest(ends.tolist(), self.keys()):
            pairs = [(ids[u], ids[v])] if directed else [(ids[u], ids[v]), (ids[v], ids[u])]
            found = [edge for pair in pairs for edge in ((*pair, key), pair) if edge in keyed]
            used.update(found)
            values.append(keyed[found[0]] if found else None)
        strangers = [edge for edge in keyed if edge not in used]
        if strangers:
            warn([f"{len(strangers)} of {len(keyed)} keys are no edges, such as {strangers[0]!r}"], name)
        return as_text(values)

    def _of_edges(self, name: str, given: Iterable[object], count: int) -> list[str]:
        values = as_text(given)
        kept = np.ones(count, dtype=bool) if self.kept is None else np.asarray(self.kept)
        if len(values) != len(kept):
            raise ValueError(f"there must be a {name} for each of the {len(kept)} edges, not {len(values)}")
        return [value for value, is_edge in zip(values, kept, strict=True) if is_edge]


def of_networkx(graph: Any, ends: ArrayLike) -> Edges:
    def names() -> list[Any]:
        return list(dict.fromkeys(name for _, _, data in graph.edges(data=True) for name in data))

    def values(name: Any) -> list[object]:
        return [data.get(name) for _, _, data in graph.edges(data=True)]

    def keys() -> list[Hashable]:
        return [key for _, _, key in graph.edges(keys=True)] if graph.is_multigraph() else []

    return Edges(ends, "graph", graph.is_directed(), names, values, keys=keys)
