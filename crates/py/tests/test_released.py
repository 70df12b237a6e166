"""What programs rely on: the names, arguments and defaults of every release. Add, and never remove."""

import inspect

import batchlayout as bl
import pytest


def layout(
    graph,
    *,
    method=None,
    dimensions=2,
    seed=1,
    weights=False,
    edge_lengths=False,
    group_by=None,
    resolution=None,
    init_file=None,
    pin=None,
    no_overlap=False,
    spring_length=None,
    iterations=None,
    time_limit=None,
    theta=None,
    model=None,
    init=None,
    batch=None,
    batch_order=None,
    step=None,
    cooling=None,
    repulsion=None,
    tolerance=None,
    threads=None,
    simd=None,
    progress=None,
    **reading,
): ...


def vertices(graph, **reading): ...


# `only` may gain metrics, so its default is checked by the keys that come back.
def metrics(graph, positions, *, only=..., classes=None, exact=False, seed=1, threads=None, **reading): ...


def render(
    graph,
    positions=None,
    output=None,
    *,
    size=None,
    background="light",
    title=None,
    color_by=None,
    color_as="auto",
    palette=None,
    size_by=None,
    labels=None,
    label_by=None,
    font=None,
    font_size=None,
    edges="all",
    edge_width_by=None,
    edge_color_by=None,
    weights=False,
    no_overlap=False,
    omit_attributes=False,
    group_by=None,
    resolution=1.0,
    threads=None,
    **reading,
): ...


def spring_layout(
    G,
    k=None,
    pos=None,
    fixed=None,
    iterations=None,
    threshold=1e-4,
    weight="weight",
    scale=1,
    center=None,
    dim=2,
    seed=None,
    store_pos_as=None,
    *,
    method="auto",
    gravity=1.0,
): ...


def communities(graph, *, resolution=1.0, weights=False, threads=None, **reading): ...


def explore(graph, positions=None, output=None, *, height=640, **options): ...


def graphviz_layout(G, prog="sfdp", root=None, args=""): ...


def remove_overlaps(positions, sizes, *, pinned=(), threads=None): ...


class Explorer:
    def save(self, path): ...
    def _repr_html_(self): ...


class Picture:
    def pdf(self): ...
    def png(self): ...
    def svg(self): ...
    def html(self): ...
    def save(self, path): ...
    def _repr_png_(self): ...


FUNCTIONS = [layout, vertices, metrics, render, spring_layout]
FUNCTIONS += [communities, explore, graphviz_layout, remove_overlaps]
PAIRS = [(old, getattr(bl, old.__name__)) for old in FUNCTIONS]
for kind in (Picture, Explorer):
    methods = inspect.getmembers(kind, inspect.isfunction)
    PAIRS += [(old, getattr(getattr(bl, kind.__name__), name)) for name, old in methods]


@pytest.mark.parametrize(("released", "current"), PAIRS, ids=[old.__name__ for old, _ in PAIRS])
def test_every_released_call_still_binds(released, current):
    before, now = inspect.signature(released).parameters, inspect.signature(current).parameters
    for place, old in enumerate(before.values()):
        new = now[old.name]
        assert new.kind == old.kind
        # As for the command, this is the file's own background, and the released "light" without one.
        is_the_files = old.name == "background" and new.default is None
        assert old.default is ... or new.default == old.default or is_the_files
        if old.kind == old.POSITIONAL_OR_KEYWORD:
            assert list(now)[place] == old.name
    assert all(new.default is not new.empty for name, new in now.items() if name not in before)


def test_released_names_keys_and_reading_keywords(tmp_path):
    assert isinstance(bl.__version__, str)
    path = tmp_path / "edges.txt"
    path.write_text("a;b;c\nx;y;1\ny;z;2\n")
    reading = {"format": "csv", "source_column": "a", "target_column": "b", "weight_column": "c"}
    reading |= {"header": True, "separator": ";", "encoding": "utf-8", "directed": True}
    (tmp_path / "people.csv").write_text("id,team\nx,1\ny,2\nz,2\n")
    reading |= {"attributes": tmp_path / "people.csv", "add_vertices": True, "largest_component": True}
    reading |= {"bipartite": False}
    keys = {"stress", "nstress", "np", "np_paper", "eu", "crossings", "hidden", "sampled"}
    assert keys <= bl.metrics(path, bl.layout(path, **reading), **reading).keys()
    assert keys <= bl.Metrics.__annotations__.keys()
