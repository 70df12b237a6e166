"""How the library names the vertices that Python's objects stand for."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property

#: The ids of some rows, and for an index whether they only count the rows. None means in order.
Labels = tuple[list[str], bool | None] | None


def as_id(key: object) -> str:
    """Spell a value as the library does where it finds one in a frame."""
    if isinstance(key, bool):
        return str(key).lower()
    return str(int(key)) if isinstance(key, float) and key.is_integer() else str(key)


class Ids:
    """The ids of a graph's vertices. Those of a file or a frame are not known before it is read."""

    def __init__(
        self, keys: Sequence[Hashable] = (), aliases: Mapping[Hashable, Hashable] | None = None
    ) -> None:
        self.keys, self._aliases = keys, aliases or {}

    @cached_property
    def texts(self) -> list[str]:
        """Each key as it prints. Keys such as 1 and "1" are told apart as `repr` does it."""
        texts = [str(key) for key in self.keys]
        return texts if len(set(texts)) == len(texts) else [repr(key) for key in self.keys]

    def of(self, keys: Iterable[Hashable]) -> list[str]:
        """Give the id of each key or alias."""
        known = {} if isinstance(self.keys, range) else dict(zip(self.keys, self.texts, strict=True))
        return [known.get(key) or as_id(self._aliases.get(key, key)) for key in keys]
