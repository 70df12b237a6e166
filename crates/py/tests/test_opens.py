"""What we write opens whole in igraph, networkx and Graphviz."""

import json
import subprocess
from pathlib import Path

import igraph
import networkx as nx
import pytest

CASES = Path(__file__).parents[2] / "cli" / "tests" / "cases" / "formats"
#: Each with its vertices and edges.
SIZES = {
    "mixed.net": (3, 3),
    "mixed-gephi.gexf": (3, 4),
    "multi.json": (3, 4),
    "types.json": (3, 2),
    "names.csv": (3, 2),
    "yed.graphml": (3, 2),
    "matrix.net": (3, 4),
    "strict.dot": (2, 3),
}
NETWORKX = {
    "json": lambda path: nx.node_link_graph(json.loads(path.read_text())),
    "graphml": nx.read_graphml,
    "gexf": nx.read_gexf,
    "gml": nx.read_gml,
}
IGRAPH = {"graphml": igraph.Graph.Read_GraphML, "gml": igraph.Graph.Read_GML}
pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")


@pytest.fixture
def written(tmp_path, command):
    def write(name, extension, *options):
        command(CASES / name, "-o", f"out.{extension}", *options)
        return tmp_path / f"out.{extension}"

    return write


@pytest.mark.parametrize("extension", NETWORKX)
@pytest.mark.parametrize("name", SIZES)
def test_networkx(written, name, extension):
    options = []
    if name.startswith("mixed") and extension in ("graphml", "gexf"):
        # networkx has no mixed graphs, and refuses any file that says it holds one.
        with pytest.raises(nx.NetworkXError, match="directed"):
            NETWORKX[extension](written(name, extension))
        options = ["--directed"]
    graph = NETWORKX[extension](written(name, extension, *options))
    assert (len(graph), graph.number_of_edges()) == SIZES[name]
    if name == "multi.json":
        assert [key for _, _, key in graph.edges(keys=True)] == [0, 1, 0, 0]


@pytest.mark.parametrize("extension", IGRAPH)
@pytest.mark.parametrize("name", SIZES)
def test_igraph(written, name, extension):
    graph = IGRAPH[extension](str(written(name, extension)))
    assert (graph.vcount(), graph.ecount()) == SIZES[name]
    if name == "names.csv":
        assert "Paris (FR)" in graph.vs["label" if extension == "gml" else "id"]
    if name == "types.json":
        assert graph.vs["age"][:2] == ["31", "unknown"]


@pytest.mark.parametrize("name", SIZES)
def test_graphviz(written, name):
    drawn = subprocess.run(["neato", "-n", "-Tjson0", written(name, "dot")], capture_output=True, check=True)
    graph = json.loads(drawn.stdout)
    assert (len(graph["objects"]), len(graph["edges"])) == SIZES[name] and not drawn.stderr
    if name == "yed.graphml":
        assert 72 * float(graph["objects"][0]["width"]) == pytest.approx(80, abs=0.1)
