"""scanpy and igraph plot our layouts. scanpy needs an older pandas, and so an environment of its own."""

import batchlayout as bl
import igraph
import numpy as np
import pandas as pd
import pytest
import scanpy as sc
from matplotlib import pyplot
from scipy import sparse, spatial

pyplot.switch_backend("agg")


@pytest.fixture
def cells():
    random = np.random.default_rng(0)
    kinds = random.integers(3, size=300)
    counts = 3 * random.normal(size=(3, 10))[kinds] + random.normal(size=(300, 10))
    distances, nearest = spatial.KDTree(counts).query(counts, k=range(2, 12))
    near = sparse.csr_matrix((1 / distances.ravel(), (np.repeat(np.arange(300), 10), nearest.ravel())))
    table = pd.DataFrame({"kind": pd.Categorical(kinds.astype(str))}, index=[f"cell {v}" for v in range(300)])
    return sc.AnnData(counts, table, obsp={"connectivities": near.maximum(near.T)})


def test_scanpy_plots_the_result(cells, tmp_path):
    assert bl.draw_graph(cells) is None
    xy = bl.layout(cells.obsp["connectivities"], weights=True)
    axes = sc.pl.draw_graph(cells, color="kind", show=False)
    assert sorted(axes.collections[0].get_offsets().tolist()) == sorted(xy.tolist())
    cells.write_h5ad(tmp_path / "cells.h5ad")


def test_its_keys_and_its_attributes(cells):
    cells.obsp["other"] = cells.obsp.pop("connectivities")
    with pytest.raises(ValueError, match="pp.neighbors"):
        bl.draw_graph(cells)
    cells.uns["mine"] = {"connectivities_key": "other"}
    copy = bl.draw_graph(cells, "fa", neighbors_key="mine", group_by="kind", copy=True)
    assert list(copy.obsm) == ["X_draw_graph_fa"] and not cells.obsm
    bl.draw_graph(copy, obsp="other", init_pos="X_draw_graph_fa")
    assert copy.uns["draw_graph"]["params"]["layout"] == "bl"


def test_a_frame_of_this_pandas():
    assert bl.vertices(pd.DataFrame({"to": ["b", "c"], "from": ["a", "b"]})) == ["a", "b", "c"]


def test_igraph_plots_the_layout():
    graph = igraph.Graph.Famous("Zachary")
    figure, axes = pyplot.subplots()
    artist = igraph.plot(graph, target=axes, layout=bl.igraph_layout(graph))
    figure.canvas.draw()
    assert np.allclose(artist.get_vertices().get_offsets(), bl.layout(graph))
