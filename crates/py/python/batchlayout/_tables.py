"""pandas frames, read by the rules for files. pandas is not imported here."""

import sys
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._listener import warn
from ._native import choose_columns, is_named_matrix, number_names

#: The rows from which the columns are chosen, as in a file.
_SAMPLE = 400
_SECOND_SIDE = "right:"


def is_a(value: object, module: str, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def as_text(values: Iterable[object]) -> list[str]:
    # NaN, which is unequal to itself, is how numpy and pandas mark a missing value.
    absent = getattr(sys.modules.get("pandas"), "NA", None)
    return ["" if v is None or v is absent or (isinstance(v, float) and v != v) else str(v) for v in values]


def numbers(values: object, what: str) -> NDArray[np.float64]:
    try:
        return np.require(np.asarray(values, dtype=np.float64), requirements="A")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{what} must be an array of numbers: {error}") from None


def has_default_index(table: Any) -> bool:
    return bool(table.index.equals(sys.modules["pandas"].RangeIndex(len(table))))


def index_holds(table: Any, vertices: Sequence[Hashable]) -> bool:
    labels = set(map(str, table.index))
    return all(str(vertex) in labels for vertex in vertices)


def as_csv(table: Any, vertices: Sequence[Hashable]) -> bytes:
    """A table of vertices as a file. Row numbers are left out, unless they are the vertices."""
    keeps_index = not has_default_index(table) or index_holds(table, vertices)
    labelled = table.set_axis([str(label) for label in table.index]).rename_axis(table.index.names[0])
    return str(labelled.to_csv(index=keeps_index, lineterminator="\n")).encode()


def is_matrix(table: Any) -> bool:
    """Whether its rows and its columns are vertices, with a number for each pair."""
    count = len(table)
    if not table.index.is_unique or any(kind.kind not in "biuf" for kind in table.dtypes):
        return False
    if not (count == len(table.columns) > 1 and set(table.index) == set(table.columns)):
        return _is_cross_table(table)
    if count > 3 or not has_default_index(table):
        return True
    # Two or three edges without names must not pass for one.
    values = table.to_numpy(dtype=float, na_value=np.nan)
    return bool((values == values.T).all() or (np.isin(values, (0, 1)).all() and not values.trace()))


def _is_cross_table(table: Any) -> bool:
    """Whether `pivot` or `crosstab` made it, which name both axes, or it looks as a matrix in a file does."""
    if table.index.name is not None and table.columns.name is not None and len(table.columns) > 2:
        return True
    has_named_rows = table.index.nlevels == 1 and table.index.dtype.kind == "O"
    return has_named_rows and is_named_matrix(
        table.head(_SAMPLE).rename_axis(None).to_csv(lineterminator="\n")
    )


def with_index_as_columns(table: Any) -> Any:
    """`groupby` on the two ends leaves them in the index. They go last, so that no column moves."""
    names = list(table.index.names)
    are_new = len(set(names)) == 2 and all(isinstance(name, str) and name not in table for name in names)
    return table.assign(**{name: table.index.get_level_values(name) for name in names}) if are_new else table


def columns_of_edges(
    table: Any, source: Hashable, target: Hashable, weight: Hashable, reads_weights: bool, bipartite: bool
) -> tuple[list[int], int | None]:
    """The places of the two ends' columns, and of the weights' if there are any."""
    names = [str(column) for column in table.columns]
    if len(names) < 2:
        raise ValueError(f"an edge table needs two columns of ends, not {list(table.columns)}")
    # pandas numbers columns that have no names, and those are no header.
    has_header = not all(isinstance(column, int | np.integer) for column in table.columns)

    def spelt(column: Hashable) -> str | None:
        if column is None or has_header:
            return None if column is None else str(column)
        if column not in table.columns:
            raise ValueError(f"there is no column {column!r} among {list(table.columns)}")
        return str(list(table.columns).index(column) + 1)

    options = {
        "source_column": spelt(source),
        "target_column": spelt(target),
        "weight_column": spelt(weight),
        "weights": reads_weights,
        "header": has_header,
        "bipartite": bipartite,
    }
    csv = table.head(_SAMPLE).to_csv(index=False, header=names if has_header else False, lineterminator="\n")
    ends, weights, doubts = choose_columns(csv, options)
    warn(doubts)
    return ends, weights if weights is not None and weights < len(names) else None


def _is_packed(column: Any) -> bool:
    return getattr(column.dtype, "storage", None) == "pyarrow"


def _starts_with_names(column: Any) -> bool:
    """Arrow marks missing names apart. Among objects, the native half finds them."""
    return type(column.iloc[0]) is str and not (_is_packed(column) and column.hasnans)


def _names(column: Any) -> object:
    """Text that Arrow holds is lent as it is, without an object for each name."""
    if not _is_packed(column):
        return column.tolist()
    arrow = sys.modules["pyarrow"]
    packed = arrow.chunked_array(column).cast(arrow.large_string()).combine_chunks()
    _, offsets, text = packed.buffers()
    starts = np.frombuffer(offsets, np.int64)[packed.offset : packed.offset + len(packed) + 1]
    return np.frombuffer(text, np.uint8)[: starts[-1]], starts


def numbered_ends(table: Any, columns: list[int], bipartite: bool) -> tuple[NDArray[np.intp], list[Hashable]]:
    """Each row's two vertices, with -1 for a missing end; and the vertices, as they first appear."""
    pair = table.iloc[:, columns]
    if not bipartite and len(pair) > 0 and all(_starts_with_names(pair.iloc[:, end]) for end in (0, 1)):
        numbered = number_names(_names(pair.iloc[:, 0]), _names(pair.iloc[:, 1]))
        if numbered is not None:
            return numbered[0].astype(np.intp).reshape(-1, 2), list(numbered[1])
    # Side by side as objects, a column of integers does not turn into floats.
    is_plain = pair.dtypes.iloc[0] == pair.dtypes.iloc[1] and not bipartite
    ends = pair.to_numpy(dtype=None if is_plain else object, copy=bipartite)
    if bipartite and pair.iloc[:, 1].dropna().isin(pair.iloc[:, 0]).any():
        present = pair.iloc[:, 1].notna().to_numpy()
        ends[present, 1] = [f"{_SECOND_SIDE}{end}" for end in ends[present, 1]]
    codes, keys = sys.modules["pandas"].factorize(ends.ravel())
    return codes.reshape(-1, 2), keys.tolist()
