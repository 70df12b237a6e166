"""What pandas' frames and series stand for. pandas is not imported here."""

import sys
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._native import is_named_matrix

#: The rows from which the library judges a table.
SAMPLE = 400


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
        table.head(SAMPLE).rename_axis(None).to_csv(lineterminator="\n")
    )


def with_index_as_columns(table: Any) -> Any:
    """`groupby` on the two ends leaves them in the index. They go last, so that no column moves."""
    names = list(table.index.names)
    are_new = len(set(names)) == 2 and all(isinstance(name, str) and name not in table for name in names)
    return table.assign(**{name: table.index.get_level_values(name) for name in names}) if are_new else table


def of_stacked(series: Any) -> Any:
    """A value for each two vertices, as `stack` and `groupby` give. A pair without a value is no edge."""
    names = series.index.names
    table = series.dropna().to_frame("weight" if series.name in (None, *names) else series.name)
    are_named = len(set(names)) == 2 and all(isinstance(name, str) for name in names)
    return with_index_as_columns(table if are_named else table.rename_axis(["source", "target"]))
