"""One call's arguments, as the library's request and document.

Most keywords go to the library as they are. Those that hold Python's own objects are translated here: graphs,
frames, arrays of positions, and values for vertices or edges.
"""

import os
from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any

from ._attributes import in_vertex_order, is_categorical
from ._edges import Given
from ._graphs import Graph, Weights, convert
from ._listener import Listener
from ._native import Document, Drawing, Request, Source
from ._positions import as_source
from ._tables import as_csv, as_text, is_a

#: The options that may hold values in place of an attribute's name, and the attribute that those become.
_OF_VERTICES = {
    "color_by": "colour",
    "size_by": "size",
    "label_by": "shown",
    "group_by": "group",
    "classes": "class",
}
_OF_EDGES = {"edge_width_by": "width", "edge_color_by": "colour"}
#: The options that may hold positions in place of a path, and what messages call those.
_POSITIONS = {"layout": "positions", "pin": "pin", "init_file": "the start"}


def _is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def _is_given(weights: Weights) -> bool:
    return weights is not False and weights is not None


class Call:
    """The graph of a call to the function `task`, read and selected."""

    def __init__(self, task: str, graph: Any, options: dict[str, Any]) -> None:
        self._options = {name: value for name, value in options.items() if value is not None}
        listener = Listener(self._options.pop("progress", None), self._options.pop("step_progress", None))
        if not isinstance(self._options.get("init", ""), str):
            if "init_file" in self._options:
                raise ValueError("init cannot be combined with init_file")
            self._options["init_file"] = self._options.pop("init")
        self._names_vertices = any(
            _is_path(value) or is_a(value, "pandas", "DataFrame") or name == "attributes"
            for name, value in self._options.items()
            if name in (*_POSITIONS, "attributes")
        )
        self._graph = self._take_graph(graph)
        self._take_objects()
        self._request = Request(task, self._options, listener)
        self._kept: list[int] | None = None
        self.document = self._read(everything=False)

    def draw(self) -> Drawing:
        """Lays it out, unless positions are given, and writes any outputs."""
        drawing = Drawing(self.document)
        drawing.write_outputs()
        return drawing

    def complete(self, drawing: Drawing, name: str | os.PathLike[str]) -> None:
        """Gives the drawing every attribute, if an output of this name needs more than it has."""
        if drawing.lacks_for(name):
            drawing.complete_with(self._read(everything=True))

    @cached_property
    def ids(self) -> Sequence[Hashable]:
        """The vertices that are kept, in row order."""
        own = [] if self._graph is None else self._graph.keys
        added = self.document.ids(len(own))
        if added and is_a(self._table, "pandas", "DataFrame") and self._graph is not None:
            # The new vertices get their keys back from the text that they went through.
            cells = [*self._table.index, *self._table.to_numpy(dtype=object).flat]
            keys = {str(cell): cell for cell in reversed(cells) if isinstance(cell, int | tuple)}
            return self._selected([*own, *(keys.get(id, id) for id in added)])
        return self._selected([*own, *added] if added else own)

    def _selected(self, ids: Sequence[Hashable]) -> Sequence[Hashable]:
        return ids if self._kept is None else [ids[row] for row in self._kept]

    def _take_graph(self, graph: Any) -> Graph | None:
        """None for a file, which the library reads. Weights and lengths become its options."""
        weights, lengths = self._options.pop("weights", None), self._options.pop("edge_lengths", None)
        are_lengths = _is_given(lengths)
        if are_lengths and _is_given(weights):
            raise ValueError("weights cannot be combined with edge_lengths")
        values = self._options.pop("weight_column", None) or (lengths if are_lengths else weights)
        values = values if _is_given(values) else None
        column = values if _is_path(graph) and isinstance(values, str) else None
        if are_lengths:
            self._options["edge_lengths"] = column or ""
        elif values is not None:
            self._options |= {"weights": True, "weight_column": column}
        if not _is_path(graph):
            return convert(graph, values, are_lengths, self._options)
        if not isinstance(values, bool | str | None):
            raise TypeError("a file's weights are chosen by True or by a name, not given as an array")
        self._options["graph"] = graph
        return None

    def _take_objects(self) -> None:
        """Sets aside what can be translated only once the vertices are known, and leaves stand-ins."""
        options = self._options
        if options.get("color_as", "auto") == "auto" and is_categorical(
            options.get("color_by"), options.get("attributes")
        ):
            options["color_as"] = "classes"

        def take(names: dict[str, str], stand_in: Any) -> dict[str, Any]:
            taken = {name: options[name] for name in names if name in options and not _is_path(options[name])}
            options.update({name: stand_in(names[name]) for name in taken})
            return taken

        def empty(name: str) -> Source:
            return Source.of_bytes(name, b"")

        self._of_vertices = take(_OF_VERTICES, str)
        self._of_edges = take(_OF_EDGES, str)
        self._positions = take(_POSITIONS, empty)
        table: Any = take({"attributes": "attributes"}, empty).get("attributes")
        self._table = table.to_frame() if is_a(table, "pandas", "Series") else table
        if self._table is not None and not is_a(self._table, "pandas", "DataFrame"):
            raise TypeError(f"attributes must be a pandas frame or a path, not {type(self._table).__name__}")
        if self._of_edges and self._graph is None:
            raise TypeError("a file's edge attributes are chosen by name, not given as an array")

    def _read(self, everything: bool) -> Document:
        graph = self._graph
        self.document = (
            Document.of_file(self._request) if graph is None else self._hand_over(graph, everything)
        )
        if self._table is not None:
            csv = as_csv(self._table, self.document.ids(0) if graph is None else graph.keys)
            self.document.set_options({"attributes": Source.of_bytes("attributes", csv)})
        self._kept = self.document.select()
        is_part = self._kept is not None
        if not everything:
            self._columns = {
                _OF_VERTICES[option]: as_text(
                    in_vertex_order(self.ids, is_part, values, _OF_VERTICES[option])
                )
                for option, values in self._of_vertices.items()
            }
            for option, given in self._positions.items():
                source = as_source(self.ids, is_part, given, _POSITIONS[option], for_all=option == "layout")
                self.document.set_options({option: source})
        for name, values in self._columns.items():
            self.document.set_attribute(name, values)
        return self.document

    def _hand_over(self, graph: Graph, everything: bool) -> Document:
        edges = graph.edges
        needs_ids, (of_vertices, of_edges) = self._request.wanted(everything, len(edges.pairs()))
        has_ids = (needs_ids or self._names_vertices) and not isinstance(graph.keys, range)
        given = {_OF_EDGES[option]: values for option, values in self._of_edges.items()}
        columns = edges.columns(of_edges is None, given, graph.keys, self._options.get("directed", False))
        document = Document.of_edges(
            self._request,
            everything,
            len(graph.keys),
            [str(key) for key in graph.keys] if has_ids else None,
            Given(edges.pairs(), graph.checked_weights(), edges.is_directed, edges.kind, columns),
        )
        wanted = None if of_vertices is None else {name.lower() for name in of_vertices}
        for name in graph.attribute_names() if wanted != set() else []:
            is_wanted = wanted is None or name.lower() in wanted
            document.set_attribute(name, as_text(graph.attribute(name)) if is_wanted else [])
        return document
