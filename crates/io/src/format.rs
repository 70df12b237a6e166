//! The formats of layout files, their names and their extensions.

use std::path::Path;

use batchlayout_graph::choices;

choices! {
    /// A format that layouts are written in.
    LayoutFormat {
        /// A header, then `id x y [z]` with tabs.
        Tsv = "tsv",
        /// A header, then `id,x,y[,z]`.
        Csv = "csv",
        /// `x y [z] id` with tabs and no header, as the paper's program writes.
        Txt = "txt",
        /// Node-link JSON.
        Json = "json",
        /// GraphML, with `x` and `y` as data.
        GraphMl = "graphml",
        /// GEXF, with `viz:position`.
        Gexf = "gexf",
        /// GML, with `graphics`.
        Gml = "gml",
        /// DOT, with `pos`.
        Dot = "dot" | "gv",
        /// Parquet, with the columns `id`, `x`, `y` and perhaps `z`. Needs the feature `parquet`.
        Parquet = "parquet" | "pq",
        /// The table of positions, as an Arrow file. Needs the feature `arrow`.
        Arrow = "arrow" | "feather",
    }
}

impl LayoutFormat {
    /// Whether it holds the graph, and not only the positions.
    pub fn holds_edges(self) -> bool {
        !matches!(self, Self::Tsv | Self::Csv | Self::Txt | Self::Parquet | Self::Arrow)
    }

    /// The format that a path's extension stands for.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }
}
