//! The formats that graphs come in.

use std::path::Path;

use batchlayout_graph::choices;

choices! {
    /// A format that graphs are read from.
    Format {
        /// Matrix Market, coordinate or array.
        MatrixMarket = "mtx" | "mm" | "matrix-market",
        /// METIS, with or without sizes and weights.
        Metis = "metis" | "graph",
        /// A table with an edge in each row.
        EdgeList = "edgelist" | "edges" | "el" | "csv" | "tsv" | "konect" | "xlsx",
        /// A table with a vertex and its neighbours in each row.
        AdjacencyList = "adjlist" | "adjacency-list",
        /// A table with a number for each pair of vertices.
        AdjacencyMatrix = "matrix" | "adjacency-matrix",
        /// Pajek's `.net`.
        Pajek = "pajek" | "net" | "paj",
        /// Graph Modelling Language.
        Gml = "gml",
        /// Graphviz's language.
        Dot = "dot" | "gv",
        /// GraphML. Needs the feature `xml`.
        GraphMl = "graphml",
        /// Gephi's GEXF. Needs the feature `xml`.
        Gexf = "gexf",
        /// Node-link JSON, which needs the feature `json`; or a table as records, JSON Lines or columns.
        Json = "json" | "jsonl" | "ndjson",
        /// Cytoscape's simple interaction format.
        Sif = "sif",
        /// DIMACS, and the `.gr` of the PACE challenges.
        Dimacs = "dimacs" | "gr" | "pace" | "col" | "clq",
        /// A table of edges in Parquet, as a file or a folder of parts. Needs the feature `parquet`.
        Parquet = "parquet" | "pq",
        /// A table of edges, as an Arrow file or stream. Needs the feature `arrow`.
        Arrow = "arrow" | "feather" | "arrows" | "ipc",
    }
}

impl Format {
    /// The format that a path's extension stands for.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }
}
