"""The edges as their graph gives them, which pictures and graph formats show."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, repeat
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
        columns = {str(name): in_row_order(name, self.values(name), len(ends)) for name in own}
        for name, values in given.items():
            if is_keyed(values):
                columns[name] = self._by_ends(name, values, ids, directed or self.is_directed)
            else:
                columns[name] = in_row_order(name, values, len(ends))
        return list(columns.items())

    def _by_ends(self, name: str, given: Any, ids: Sequence[Hashable], is_directed: bool) -> list[str]:
        """Find the values under `(source, target)`, or under `(source, target, key)` in a multigraph."""
        keyed = dict(given.items())
        used = set()
        values: list[object] = []
        for (u, v), key in zip(self.pairs().tolist(), chain(self.keys(), repeat(None)), strict=False):
            pairs = [(ids[u], ids[v])] if is_directed else [(ids[u], ids[v]), (ids[v], ids[u])]
            found = [edge for pair in pairs for edge in ((*pair, key), pair) if edge in keyed]
            used.update(found)
            values.append(keyed[found[0]] if found else None)
        strangers = [edge for edge in keyed if edge not in used]
        if strangers:
            warn([f"{len(strangers)} of {len(keyed)} keys are no edges, such as {strangers[0]!r}"], name)
        return as_text(values)


def is_keyed(values: Any, index: Any = None) -> bool:
    """Whether they stand under the edges' ends, and not under the `index` of the edges' frame."""
    if not is_a(values, "pandas", "Series"):
        return isinstance(values, Mapping)
    return bool(values.index.nlevels > 1 and not values.index.equals(index))


def in_row_order(name: str, given: Any, count: int, index: Any = None) -> list[str]:
    """A Series that has a frame's rows in another order is matched to its `index`."""
    is_series = index is not None and is_a(given, "pandas", "Series") and given.index.is_unique
    values = as_text(given.reindex(index) if is_series and index.isin(given.index).all() else given)
    if len(values) != count:
        raise ValueError(f"there must be a {name} for each of the {count} edges, not {len(values)}")
    return values


def of_networkx(graph: Any, ends: ArrayLike) -> Edges:
    def names() -> list[Any]:
        return list(dict.fromkeys(name for _, _, data in graph.edges(data=True) for name in data))

    def values(name: Any) -> list[object]:
        return [data.get(name) for _, _, data in graph.edges(data=True)]

    def keys() -> list[Hashable]:
        return [key for _, _, key in graph.edges(keys=True)] if graph.is_multigraph() else []

    return Edges(ends, "graph", graph.is_directed(), names, values, keys=keys)
