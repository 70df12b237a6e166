"""Any library's frames and files, and its ways to name vertices and colours."""

import datetime
import decimal
import json
import re

import batchlayout as bl
import duckdb
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.dataset
import pyarrow.feather
import pyarrow.parquet as pq
import pytest

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
RANDOM = np.random.default_rng(1)
ENDS = RANDOM.integers(900, size=(3000, 2))
TABLE = pa.table(
    {
        "tags": [["a", str(u)] for u, _ in ENDS],
        "weight": RANDOM.integers(1, 9, 3000) / 8,
        "to": [f"name {v}" for _, v in ENDS],
        "place": [{"zip": int(u)} for u, _ in ENDS],
        "from": [f"name {u}" for u, _ in ENDS],
    }
)
PATH = [("a", "b"), ("b", "c")]


def result(graph):
    return bl.vertices(graph), bl.layout(graph, weights=True, iterations=3).tolist()


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    path = tmp_path_factory.mktemp("frames") / "g.csv"
    TABLE.select(["from", "to", "weight"]).to_pandas().to_csv(path, index=False)
    return result(path)


FRAMES = {
    "pyarrow": lambda: TABLE,
    "pieces": lambda: pa.Table.from_batches(TABLE.to_batches(70)),
    "pandas": TABLE.to_pandas,
    "pandas categories": lambda: TABLE.to_pandas(strings_to_categorical=True),
    "pandas on arrow": lambda: TABLE.to_pandas(types_mapper=pd.ArrowDtype),
    "polars": lambda: pl.from_arrow(TABLE),
    "polars categories": lambda: pl.from_arrow(TABLE).cast({"to": pl.Categorical}).lazy(),
    "duckdb": lambda: duckdb.from_arrow(TABLE),
}


@pytest.mark.parametrize("kind", FRAMES)
def test_any_frame_gives_the_layout_of_its_file(kind, expected):
    assert result(FRAMES[kind]()) == expected


def with_pyarrow(**options):
    return lambda path: pq.write_table(TABLE, path, **options)


def as_stream(path):
    coded = TABLE.set_column(2, "to", TABLE["to"].dictionary_encode())
    with pa.ipc.new_stream(path, coded.schema) as writer:
        writer.write_table(coded, 1000)


WRITERS = {
    **{name: with_pyarrow(compression=name) for name in ["none", "snappy", "gzip", "zstd", "lz4"]},
    "small dictionaries": with_pyarrow(
        dictionary_pagesize_limit=999, data_page_size=500, write_batch_size=50
    ),
    "small groups": with_pyarrow(row_group_size=130, data_page_version="2.0", write_page_checksum=True),
    "deltas": with_pyarrow(
        use_dictionary=False,
        column_encoding={
            "to": "DELTA_BYTE_ARRAY",
            "from": "DELTA_LENGTH_BYTE_ARRAY",
            "weight": "BYTE_STREAM_SPLIT",
        },
    ),
    "polars": lambda path: pl.from_arrow(TABLE).write_parquet(path),
    "duckdb": lambda path: duckdb.from_arrow(TABLE).write_parquet(str(path)),
    "folder": lambda path: pa.dataset.write_dataset(
        TABLE, path, format="parquet", max_rows_per_file=250, max_rows_per_group=250, use_threads=False
    ),
    "feather": lambda path: pa.feather.write_feather(TABLE, path, chunksize=700),
    "polars arrow": lambda path: (
        pl.from_arrow(TABLE).cast({"to": pl.Categorical}).write_ipc(path, compression="zstd")
    ),
    "stream": as_stream,
    "json lines": lambda path: pl.from_arrow(TABLE).write_ndjson(path),
}


@pytest.mark.parametrize("kind", WRITERS)
def test_any_programs_file_gives_the_layout_of_its_text(kind, expected, tmp_path):
    WRITERS[kind](tmp_path / "g")
    assert result(tmp_path / "g") == expected


def test_types_survive(tmp_path):
    moment = datetime.datetime(2024, 2, 29, 9, 30, 0, 250000)
    values = {
        "source": (pa.uint64(), 2**64 - 1, str(2**64 - 1)),
        "target": (pa.int8(), -3, "-3"),
        "zip": (pa.string(), "10115", "10115"),
        "small": (pa.float32(), 0.1, 0.1),
        "count": (pa.uint32(), 2**32 - 1, 2**32 - 1),
        "price": (pa.decimal128(20, 3), decimal.Decimal("-1.250"), -1.25),
        "day": (pa.date32(), moment.date(), "2024-02-29"),
        "at": (pa.timestamp("ns"), moment, "2024-02-29 09:30:00.25"),
        "clock": (pa.time64("us"), moment.time(), "09:30:00.25"),
        "is_new": (pa.bool_(), True, True),
    }
    rows = {
        name: pa.array([value, value if place < 2 else None], kind)
        for place, (name, (kind, value, _)) in enumerate(values.items())
    }
    table = pa.table(rows)
    pq.write_table(table, tmp_path / "g.parquet")
    pa.feather.write_feather(table, tmp_path / "g.arrow")
    for graph in [table, tmp_path / "g.parquet", tmp_path / "g.arrow"]:
        bl.layout(graph, directed=True, output=tmp_path / "g.json")
        full, empty = json.loads((tmp_path / "g.json").read_text())["edges"]
        assert full == {name: written for name, (_, _, written) in values.items()}
        assert list(empty) == ["source", "target"]


def test_layouts_and_attributes_are_frames_too(tmp_path):
    edges = pl.DataFrame({"source": [5, 7], "target": [7, 9]})
    assert bl.vertices(edges) == [5, 7, 9]
    xy = bl.layout(edges)
    bl.write(edges, xy, [tmp_path / name for name in ["l.parquet", "l.arrow", "l.graphml"]])
    assert list(nx.read_graphml(tmp_path / "l.graphml")) == ["5", "7", "9"]
    teams = {"team": ["x", "y", "x"], "id": [9, 7, 5]}
    picture = bl.render(edges, xy, attributes=pd.DataFrame(teams), color_by="team").svg()
    for table in [pq.read_table(tmp_path / "l.parquet"), pl.read_ipc(tmp_path / "l.arrow").to_arrow()]:
        assert table.to_pydict() == {"id": [5, 7, 9], "x": list(xy[:, 0]), "y": list(xy[:, 1])}
        assert bl.render(edges, table, attributes=pl.DataFrame(teams), color_by="team").svg() == picture


def test_a_short_frame_is_not_turned_on_its_side():
    assert bl.vertices(pl.DataFrame({"source": ["a", "b", "c"], "target": ["b", "c", "a"]})) == list("abc")
    assert bl.vertices(pl.DataFrame({"from": ["a", "b"], "to": ["b", "c"]})) == list("abc")


def test_a_stacked_matrix_has_edges_only_where_it_has_values():
    names = list("abcd")
    matrix = pd.DataFrame(np.diag([0.9, 0.8, 0.7], 1), index=names, columns=names)
    kept = matrix.where(matrix > 0.5).stack()
    for series in [kept, kept.rename_axis(["source", "target"]), kept.rename_axis(["gene", "gene"])]:
        assert np.array_equal(bl.layout(series), bl.layout(nx.path_graph(names)))


def test_unused_numbers_are_counted():
    for pairs, count in [([(100, 101), (101, 102)], 100), (np.array([[0, 3]]), 2)]:
        with pytest.warns(UserWarning, match=f"{count} of the numbers"):
            assert bl.vertices(pairs) == list(range(np.max(pairs) + 1))


def fills(**style):
    return set(re.findall(r'fill="(#\w+)"', bl.render(PATH, bl.layout(PATH), **style).svg()))


def test_colours_are_named_as_in_matplotlib():
    assert {"#ff0000", "#00ff00", "#0000ff"} <= fills(
        color_by=[(1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)]
    )
    assert {"#ff0000", "#d62728", "#ffa500"} <= fills(color_by=["r", "tab:red", "orange"])
    assert {"#ff0000", "#0000ff"} <= fills(color_by=np.eye(3, 4))
    assert "#ff0000" not in fills(color_by=["r", "s", "t"])
    assert {"#ff0000", "#010203"} <= fills(color_by=[1, 2, 2], palette={2: "r", 1: "#010203"})


def test_ordered_classes_keep_their_order():
    order = ["low", "medium", "high"]
    classes = pd.Categorical(order, categories=order, ordered=True)
    for style in [
        {"color_by": classes},
        {"color_by": pl.Series(order, dtype=pl.Enum(order))},
        {"color_by": "risk", "attributes": pd.DataFrame({"id": list("abc"), "risk": classes})},
    ]:
        svg = bl.render(PATH, bl.layout(PATH), palette=["red", "lime", "blue"], **style).svg()
        assert [text for text in re.findall(r">([^<>]+)</text", svg) if text in order] == order
        assert (
            svg
            == bl.render(
                PATH, bl.layout(PATH), palette={"low": "red", "medium": "lime", "high": "blue"}, **style
            ).svg()
        )


def test_igraphs_names_and_clusterings_are_known():
    graph = igraph.Graph.TupleList(PATH)
    pins = {"a": (0, 0), "c": (2, 0)}
    xy = bl.layout(graph, pin=pins)
    assert xy[[0, 2]].tolist() == [[0, 0], [2, 0]]
    assert np.array_equal(bl.layout(graph, pin=pd.DataFrame(pins, index=["x", "y"]).T), xy)
    by_place = bl.render(graph, xy, color_by=[0, 0, 1]).svg()
    for values in [{"c": 1, "b": 0, "a": 0}, igraph.VertexClustering(graph, [0, 0, 1])]:
        assert bl.render(graph, xy, color_by=values).svg() == by_place
    assert bl.igraph_layout(graph, pin=pins).coords == xy.tolist()


def test_triples_have_weights():
    graph = nx.les_miserables_graph()
    expected = bl.layout(nx.Graph(graph.edges(data=True)), weights=True)
    for triples in [list(graph.edges(data="weight")), graph.edges(data=True)]:
        assert np.array_equal(bl.layout(triples, weights=True), expected)


def test_a_subgraph_takes_the_whole_graphs_positions():
    graph = nx.path_graph("abcde")
    xy, part = bl.layout(graph), graph.subgraph("cd")
    own = {vertex: xy[list(graph).index(vertex)] for vertex in part}
    assert bl.render(part, xy).svg() == bl.render(part, own).svg()
    with pytest.warns(UserWarning, match="3 of 5 keys"):
        assert bl.render(part, dict(zip(graph, xy, strict=True))).svg() == bl.render(part, own).svg()
