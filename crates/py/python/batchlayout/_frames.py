"""Frames, for the library to read as it reads files: from pandas, or by Arrow's PyCapsule interface."""

import sys
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from ._ids import Ids, as_id
from ._native import Frame, Request, Source
from ._tables import SAMPLE, has_default_index, is_a, numbers


def is_frame(value: object) -> bool:
    is_series = is_a(value, "pandas", "Series") or is_a(value, "polars", "Series")
    has_columns = hasattr(type(value), "__arrow_c_stream__") and not is_series
    return has_columns or is_a(value, "pandas", "DataFrame") or is_a(value, "polars", "LazyFrame")


def _of_stream(frame: Any) -> Frame:
    return Frame.of_stream(
        (frame.collect() if is_a(frame, "polars", "LazyFrame") else frame).__arrow_c_stream__()
    )


def _objects(column: Any) -> list[object]:
    return list(column.astype(object).where(column.notna(), None).tolist())


def _cells(column: Any) -> object:
    """A pandas column, as the native half takes it. Text that Arrow holds is lent, and not copied."""
    kind = column.dtype
    if isinstance(kind, np.dtype) and (kind.kind == "i" or (kind.kind == "u" and kind.itemsize < 8)):
        return np.require(column.to_numpy(), np.int64, "A")
    if kind == np.float64:
        return np.require(column.to_numpy(), requirements="A")
    if str(kind) == "category":
        return _objects(column.cat.categories.to_series()), column.cat.codes.to_numpy().astype(np.uint32)
    if getattr(kind, "storage", None) == "pyarrow" and len(column) > 0:
        arrow = sys.modules["pyarrow"]
        pieces = arrow.chunked_array(column)
        if not arrow.types.is_nested(pieces.type):
            whole = pieces.chunk(0) if pieces.num_chunks == 1 else pieces.combine_chunks()
            return arrow.table([whole], ["values"]).__arrow_c_stream__()
    return _objects(column)


def _of_pandas(table: Any, whole: Iterable[int], has_names: bool = True) -> Frame:
    """Only the first rows of the columns that are not `whole`."""
    kept = set(whole)
    columns = [
        (str(name), _cells(table.iloc[: len(table) if place in kept else SAMPLE, place]))
        for place, name in enumerate(table.columns)
    ]
    return Frame.of_columns(len(table) if kept else min(len(table), SAMPLE), columns, has_names)


def of_vertices(name: str, table: Any, ids: Ids) -> Source:
    """Hand over a table with a row for each vertex. An index that means something comes first."""
    if not is_a(table, "pandas", "DataFrame"):
        return _of_stream(table).as_source(name)
    columns = [(str(title), _cells(column)) for title, column in table.items()]
    if has_default_index(table):
        return Frame.of_numbered_rows(len(table), columns).as_source(name)
    title = table.index.names[0]
    index = ("" if title is None else str(title), ids.of(table.index))
    return Frame.of_columns(len(table), [index, *columns], True).as_source(name)


class EdgeTable:
    """A frame whose rows are edges."""

    def __init__(self, table: Any) -> None:
        self.pandas = table if is_a(table, "pandas", "DataFrame") else None
        # pandas numbers columns that have no names, and those are no header.
        self._has_names = self.pandas is None or not all(
            isinstance(c, int | np.integer) for c in table.columns
        )
        self._head = _of_stream(table) if self.pandas is None else _of_pandas(table, [], self._has_names)
        self.rows = len(self._head if self.pandas is None else table)
        #: An array with a weight for each row.
        self.weights: object = None

    def column_name(self, column: Any) -> str:
        """As an option names it; or several."""
        if isinstance(column, list):
            return ",".join(map(self.column_name, column))
        if self.pandas is None or self._has_names:
            return str(column)
        if column not in self.pandas.columns:
            raise ValueError(f"there is no column {column!r} among {list(self.pandas.columns)}")
        return str(list(self.pandas.columns).index(column) + 1)

    def as_source(self, request: Request, extras: Mapping[str, list[str]]) -> Source:
        """Hand over the columns that the request uses, and `extras` with a value for each row."""
        self._of_ids, used, self._are_numbers = request.wanted_columns(self._head, self.rows)
        frame = self._head if self.pandas is None else _of_pandas(self.pandas, used, self._has_names)
        for name, values in extras.items():
            frame = frame.with_extra(name, list(values))
        if self.weights is not None:
            weights = numbers(self.weights, "weights")
            if weights.shape != (self.rows,):
                raise ValueError(
                    f"there must be a weight for each of the {self.rows} edges, not {weights.shape}"
                )
            frame = frame.with_extra("weight", weights)
        return frame.as_source(None)

    def keys(self, ids: list[str]) -> list[Hashable]:
        """The objects that the library's `ids` came from."""
        if self.pandas is None:
            return [int(id) if self._are_numbers and id.removeprefix("-").isdecimal() else id for id in ids]
        objects: dict[str, Hashable] = {}
        for column in (self.pandas.iloc[:, place] for place in reversed(self._of_ids)):
            if sys.modules["pandas"].api.types.infer_dtype(column) != "string":
                objects.update((as_id(key), key) for key in column.dropna().unique().tolist())
        return [objects.get(id, id) for id in ids]
