"""A stand-in for scanpy's `tl.draw_graph`."""

from typing import Any

import numpy as np

from ._graphs import from_anndata, neighbours_of
from ._layout import layout as lay_out


def draw_graph(
    adata: Any,
    layout: str = "bl",
    *,
    init_pos: str | None = None,
    random_state: int | None = 0,
    n_jobs: int | None = None,
    adjacency: Any = None,
    key_added_ext: str | None = None,
    neighbors_key: str | None = None,
    obsp: str | None = None,
    copy: bool = False,
    **options: Any,
) -> Any:
    """Lay out an AnnData's graph of neighbours, and store the result where `sc.pl.draw_graph` finds it.

    That is `obsm["X_draw_graph_bl"]`, with its name in `uns["draw_graph"]`. With `copy`, a copy gets both and
    is returned.

    layout, key_added_ext: only the name, in place of "bl".
    init_pos: the key in `obsm` of a start.
    adjacency, neighbors_key, obsp: which graph, as in scanpy. Its weights count.
    options: those of `batchlayout.layout`, such as `group_by="leiden"`.
    """
    if init_pos is not None:
        if init_pos not in adata.obsm:
            raise ValueError(f"there is no {init_pos!r} in `obsm`")
        options["init"] = np.asarray(adata.obsm[init_pos])[:, : options.get("dimensions", 2)]
    matrix = neighbours_of(adata, neighbors_key, obsp) if adjacency is None else adjacency
    seed = random_state or 0
    options = {"weights": True, "seed": seed + 1, "threads": n_jobs, **options}
    points = lay_out(from_anndata(adata, matrix, options["weights"] or None), **options)
    result = adata.copy() if copy else adata
    name = key_added_ext or layout
    result.obsm[f"X_draw_graph_{name}"] = points
    result.uns["draw_graph"] = {"params": {"layout": name, "random_state": seed}}
    return result if copy else None
