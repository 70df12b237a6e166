import inspect
import random

import batchlayout as bl
import networkx as nx
import numpy as np
import pytest

GRID = nx.grid_2d_graph(6, 6)


def median_edge(pos):
    return np.median([np.linalg.norm(pos[u] - pos[v]) for u, v in GRID.edges])


def test_the_signature_is_networkxs():
    ours, theirs = (inspect.signature(module.spring_layout).parameters for module in (bl, nx))
    assert [(p.name, p.kind) for p in ours.values()] == [(p.name, p.kind) for p in theirs.values()]


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("dim", [2, 3])
def test_any_hashable_is_scaled_and_centred(kind, dim):
    graph = kind([("a", (1, 2)), ("a", (1, 2)), ((1, 2), frozenset()), (3.5, 3.5), (1, "1")])
    pos = bl.spring_layout(graph, scale=4, center=[10] * dim, dim=dim, store_pos_as="at")
    points = np.array(list(pos.values()))
    assert list(pos) == list(graph) and pos["a"].shape == (dim,) and graph.nodes["a"]["at"] is pos["a"]
    assert np.allclose(points.mean(axis=0), 10) and np.isclose(np.abs(points - 10).max(), 4)


def test_fixed_nodes_stay_and_set_the_scale():
    start = {(0, 0): (100, 100), (5, 5): (150, 150), "stranger": (0, 0)}
    pos = bl.spring_layout(GRID, pos=start, fixed=iter(start), scale=1)
    assert pos[0, 0].tolist() == [100, 100] and pos[5, 5].tolist() == [150, 150]
    assert 6 < median_edge(pos) < 15
    with pytest.raises(ValueError, match="without positions"):
        bl.spring_layout(GRID, fixed=[(0, 0)])


def test_k_weights_and_seeds():
    assert median_edge(bl.spring_layout(GRID, k=3, scale=None)) == pytest.approx(3, rel=0.05)
    path = nx.Graph([(0, 1, {"pull": 9}), (1, 2)])
    pos = bl.spring_layout(path, weight="pull")
    heavy, light = np.linalg.norm(pos[0] - pos[1]), np.linalg.norm(pos[1] - pos[2])
    assert 1.25 < light / heavy < 3
    for seed in [
        lambda: None,
        lambda: np.int64(3),
        lambda: np.random.RandomState(3),
        lambda: np.random.default_rng(3),
        lambda: random.Random(3),
    ]:
        assert np.array_equal(*(bl.spring_layout(GRID, seed=seed())[0, 0] for _ in range(2)))


def test_the_smallest_graphs():
    assert bl.spring_layout(nx.Graph()) == {}
    assert bl.spring_layout(nx.path_graph(1), center=(1, 2))[0].tolist() == [1, 2]
    assert len({tuple(point) for point in bl.spring_layout("abc").values()}) == 3
