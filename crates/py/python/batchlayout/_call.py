"""One call's arguments, as one request of the library's.

Most keywords go to the library as they are. Those that hold Python's own objects are translated here: graphs,
frames, arrays of positions, and values for vertices or edges.
"""

import os
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from . import _edges, _frames, _positions
from ._attributes import is_categorical, kind_of, order_of, with_labels
from ._colours import as_colours, as_palette
from ._frames import EdgeTable, is_frame
from ._graphs import Graph, Weights, convert
from ._ids import Ids
from ._listener import Listener
from ._native import Request, Source
from ._tables import as_text, is_a

#: The options that may hold values in place of an attribute's name, and the attribute that those become.
_OF_VERTICES = {
    "color_by": "colour",
    "size_by": "size",
    "label_by": "shown",
    "group_by": "group",
    "classes": "class",
    "layer_by": "layer",
}
_OF_EDGES = {"edge_width_by": "width", "edge_color_by": "colour", "edge_label_by": "shown"}
#: The options that may hold positions in place of a path, and what messages call those.
_POSITIONS = {"layout": "positions", "pin": "pin", "init_file": "the start"}
_COLUMNS = ("source_column", "target_column")

_Options = dict[str, Any]
#: A graph object, a frame of edges, or None for a file.
_Taken = Graph | EdgeTable | None


def request(function: str, graph: Any, keywords: Mapping[str, Any]) -> Request:
    """Make the request for a call of the `function` of this name."""
    return _translate(function, graph, keywords)[0]


def vertices(graph: Any, keywords: Mapping[str, Any]) -> list[Hashable]:
    """List the caller's objects for the vertices that are kept, in row order."""
    made, taken = _translate("vertices", graph, keywords)
    own = taken.keys if isinstance(taken, Graph) else []
    ids, kept = made.vertices(len(own))
    added = taken.keys(ids) if isinstance(taken, EdgeTable) else list[Hashable](ids)
    table: Any = keywords.get("attributes")
    if keywords.get("add_vertices") and is_a(table, "pandas", "DataFrame") and taken is not None:
        # The new vertices get their keys back from the text that they went through.
        cells = [*table.index, *table.to_numpy(dtype=object).flat]
        keys: dict[Hashable, Hashable] = {str(c): c for c in reversed(cells) if isinstance(c, int | tuple)}
        added = [keys.get(id, id) for id in added]
    every = [*own, *added]
    return every if kept is None else [every[row] for row in kept]


def _is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def _is_given(weights: Weights) -> bool:
    return weights is not False and weights is not None


def _translate(function: str, graph: Any, keywords: Mapping[str, Any]) -> tuple[Request, _Taken]:
    options = {name: value for name, value in keywords.items() if value is not None}
    listener = Listener(options.pop("progress", None), options.pop("step_progress", None))
    _spell_out(options)
    taken = _take_graph(graph, options)
    ids = Ids(taken.keys, taken.aliases) if isinstance(taken, Graph) else Ids()

    table = options.get("attributes", graph.obs if is_a(graph, "anndata", "AnnData") else None)
    kinds = {
        name: kind_of(options[name], table)
        for name in ("color_by", "group_by", "layer_by")
        if name in options
    }
    if options.get("color_as", "auto") == "auto" and is_categorical(kinds.get("color_by")):
        options["color_as"] = "classes"
    of_vertices, of_edges = _take_values(options, _OF_VERTICES), _take_values(options, _OF_EDGES)
    _take_sources(graph, options, ids)

    made = Request(function, options, listener)
    are_classes = options.get("color_as") == "classes" or "palette" in options
    for name, given in of_vertices.items():
        values, labels = with_labels(given, ids)
        made.vertex_column(
            name, as_text(as_colours(values) if name == "colour" and not are_classes else values), labels
        )
    for option, kind in kinds.items():
        if order := order_of(kind):
            made.class_order(options[option], order)
    if isinstance(of_edges.get("colour"), list):
        of_edges["colour"] = as_colours(of_edges["colour"])

    if isinstance(taken, Graph):
        made.set({"graph": _source_of_graph(made, taken, ids, of_edges, options.get("directed", False))})
    elif isinstance(taken, EdgeTable):
        made.set({"graph": _source_of_table(made, taken, of_edges)})
    elif of_edges:
        raise TypeError("a file's edge attributes are chosen by name, not given as an array")
    return made, taken


def _spell_out(options: _Options) -> None:
    """Put the library's forms in place of those that only Python has."""
    if not isinstance(options.get("init", ""), str):
        if "init_file" in options:
            raise ValueError("init cannot be combined with init_file")
        options["init_file"] = options.pop("init")
    for name in ("highlight", "around"):
        given = options.get(name, "")
        if not _is_path(given):
            several = [given] if isinstance(given, tuple) or not isinstance(given, Iterable) else given
            options[name] = [str(vertex) for vertex in several]
    if "palette" in options:
        options["palette"] = as_palette(options["palette"])


def _take_graph(graph: Any, options: _Options) -> _Taken:
    """Convert the graph, and make options of its weights or lengths."""
    weights, lengths = options.pop("weights", None), options.pop("edge_lengths", None)
    are_lengths = _is_given(lengths)
    if are_lengths and _is_given(weights):
        raise ValueError("weights cannot be combined with edge_lengths")
    values = options.pop("weight_column", None) or (lengths if are_lengths else weights)
    values = values if _is_given(values) else None
    names_columns = any(name in options for name in (*_COLUMNS, "bipartite"))
    taken = None if _is_path(graph) else convert(graph, values, are_lengths, names_columns)
    column = values if isinstance(values, str) and not isinstance(taken, Graph) else None
    if are_lengths:
        options["edge_lengths"] = column or ""
    elif values is not None:
        options |= {"weights": True, "weight_column": column}
    is_array = not isinstance(values, bool | str | None)
    if isinstance(taken, EdgeTable):
        taken.weights = values if is_array else None
        options |= {name: taken.column_name(options[name]) for name in _COLUMNS if name in options}
    elif taken is None:
        if is_array:
            raise TypeError("a file's weights are chosen by True or by a name, not given as an array")
        options["graph"] = graph
    return taken


def _take_values(options: _Options, attributes: Mapping[str, str]) -> dict[str, Any]:
    """Take the values that options hold, by the attributes that they become. The options then name those."""
    holding = [option for option in attributes if option in options and not _is_path(options[option])]
    taken = {attributes[option]: options[option] for option in holding}
    options.update({option: attributes[option] for option in holding})
    return taken


def _take_sources(graph: Any, options: _Options, ids: Ids) -> None:
    """Make sources of the positions and the table that are in no file."""
    for option, what in _POSITIONS.items():
        if not _is_path(options.get(option, "")):
            options[option] = _positions.as_source(_positions.of_subgraph(graph, options[option]), ids, what)
    table = options.get("attributes", "")
    if not _is_path(table):
        table = table.to_frame() if is_a(table, "pandas", "Series") else table
        if not is_frame(table):
            raise TypeError(f"attributes must be a frame or a path, not {type(table).__name__}")
        options["attributes"] = _frames.of_vertices("attributes", table, ids)


def _source_of_table(made: Request, table: EdgeTable, of_edges: Mapping[str, Any]) -> Source:
    index = None if table.pandas is None else table.pandas.index
    extras = {}
    for name, values in of_edges.items():
        if _edges.is_keyed(values, index):
            keyed = dict(values.items())
            made.edge_column(
                name, as_text(keyed.values()), [Ids().of(ends[k] for ends in keyed) for k in (0, 1)]
            )
        else:
            extras[name] = _edges.in_row_order(name, values, table.rows, index)
    return table.as_source(made, extras)


def _source_of_graph(
    made: Request, graph: Graph, ids: Ids, of_edges: Mapping[str, Any], directed: bool
) -> Source:
    edges, count = graph.edges, len(graph.keys)
    uses_ids, used, uses_edges = made.wanted(count, len(edges.pairs()))
    wanted = None if used is None else {name.lower() for name in used}
    # An attribute that is not used is only a name, which errors can list.
    attributes = [
        (name, as_text(graph.attribute(name)) if wanted is None or name.lower() in wanted else [])
        for name in (graph.attribute_names() if wanted != set() else [])
    ]
    columns = edges.columns(uses_edges, of_edges, graph.keys, directed)
    given = _edges.Given(edges.pairs(), graph.checked_weights(), edges.is_directed, edges.kind, columns)
    texts = ids.texts if uses_ids and not isinstance(graph.keys, range) else None
    return Source.of_graph(count, texts, attributes, given)
