//! Every option, defined once.
//!
//! The table gives an option its setter in Rust, its flag and help in the command, its keyword and type in Python and JavaScript,
//! and its key for serde. After `=>` stands what a program may give for it, where that is more than its type in Rust says.

use std::path::PathBuf;
use std::time::Duration;

use batchlayout_model::values::DecimalMark;

use super::Request;
use super::Task::{Communities, Info, Layout, Metrics, Render};
use super::argument::{Colours, EdgeStyle, Labels, Legend, Texts};
use super::table::options;
use crate::io::{Format, Source};
use crate::layers::Flow;
use crate::render::{Background, ColorAs};
use crate::{BatchOrder, Init, Method, Model, Simd};

pub(super) const ARGUMENTS: &str = "Arguments";
const GENERAL: &str = "Options";
pub(super) const PICTURES: &str = "Pictures";
const PAPER: &str = "The paper's methods (without `method`, these select barnes-hut)";
const READING: &str = "Reading the graph (all worked out from the file by default)";
pub(super) const PARSING: &str = "Reading a file's format and columns (the same)";

options! {
    ARGUMENTS for [Layout, Render, Metrics, Communities, Info] {
        /// The graph's file, in any format, compressed or not; - is standard input
        graph: Source = "GRAPH",
    }
    ARGUMENTS for [Render, Metrics] {
        /// The graph's layout, in place of a new one: any that batchlayout writes, or rows of x and y in vertex order
        layout: Source = "LAYOUT" => Positions,
    }
    GENERAL for [Layout, Render, Communities] {
        /// Where to write: .png, .svg, .pdf, .html, .tsv, .csv, .txt, .parquet, .arrow, .json, .graphml, .gexf, .gml or .dot.
        /// There may be several; - is TSV on standard output
        output: Vec<PathBuf> = "FILE",
    }
    GENERAL for [Layout, Render] {
        /// Give each group a box, or in a large graph a region: a vertex attribute, several as OUTER,INNER, community, none,
        /// or auto, which is the file's groups, or else communities where the graph really has them (default: auto)
        group_by: String = "WHAT" => VertexValues,
        /// Make one vertex of each group, and count the edges between them
        collapse: bool,
        /// The vertices in this layout end exactly where it says
        pin: Source = "FILE" => Positions,
        /// Move the vertices apart until none overlaps, in layout files too; by the file's sizes, or else the picture's
        no_overlap: bool,
    }
    GENERAL for [Layout, Render, Communities] {
        /// The communities' resolution; higher gives smaller ones (default: 1)
        resolution: f64 = "R",
        /// What groups are called: auto, from their members' classes, words or names; none; or the commonest value of an
        /// attribute. With this, `communities` has a column of names (default: auto)
        group_names: String = "WHAT",
    }
    GENERAL for [Layout] {
        /// multilevel for the best picture, stress for true distances, clusters for neighbourhoods, layers for directions
        /// (default: multilevel, or layers if the file asks for them or they suit a small directed graph)
        method: Method = "NAME",
        /// Where the edges point in layers, which this selects (default: the file's, or else down)
        flow: Flow = "WHERE",
        /// The vertex attribute whose numbers, dates or classes are the layers
        layer_by: String = "ATTRIBUTE" => VertexValues,
        /// 2 or 3 (default: 2)
        dimensions: usize = "N",
        /// Start from this layout, which may cover only some vertices
        init_file: Source = "FILE" => Positions,
        /// How firmly that start holds: 0 only turns a fresh layout to match it, and 1 keeps it (default: 0.5)
        stability: f64 = "S",
        /// The typical edge's length; for the paper's methods, K (default: 1, or what pins or a start imply)
        spring_length: f64 = "K",
        /// Iterations on each level; epochs for stress; 600 for the paper's methods
        iterations: usize = "N",
        /// Fit the layout to this time, by taking fewer steps
        time_limit: Duration = "SECONDS",
        /// The tree's opening angle: 0 sums all pairs (default: 1.2 to 2, which is the most; 1.2 for barnes-hut)
        theta: f64 = "T",
        /// auto, scalar, avx2, avx512 or neon; the result is the same for all (default: auto)
        simd: Simd = "LEVEL",
        /// Write times, iterations and energy as JSON
        report: PathBuf = "FILE",
        /// Write each iteration's step and energy as CSV
        trace: PathBuf = "FILE",
    }
    GENERAL for [Metrics] {
        /// Compute only these of stress, nstress, np, np_paper, eu, crossings, hidden and purity
        only: Vec<String> = "NAMES",
        /// The vertex attribute that holds known classes; adds purity
        classes: String = "ATTRIBUTE" => VertexValues,
        /// Never sample, however large the graph
        exact: bool,
    }
    GENERAL for [Layout, Metrics] {
        /// The seed of every random choice (default: 1)
        seed: u64 = "N",
    }
    GENERAL for [Layout, Render, Metrics, Communities, Info] {
        /// Threads to use; the result is the same for any number (default: all cores)
        threads: usize = "N",
    }
    PICTURES for [Layout, Render] {
        /// The image's size in pixels, as WIDTHxHEIGHT or one side of a square (default: 1600 on the longer side, or
        /// what the labels need)
        size: [u32; 2] = "SIZE",
        /// What lies behind the graph (default: the file's, or else light)
        background: Background = "NAME",
        /// A title above the graph
        title: String = "TEXT",
        /// community, edge-length, degree, component, none, or a vertex attribute (default: the file's colours, or else
        /// the groups)
        color_by: String = "WHAT" => VertexValues,
        /// Whether the numbers of `color_by` are classes or a scale (default: auto)
        color_as: ColorAs = "KIND",
        /// default, okabe-ito, tableau, viridis, magma, blue-red, greys, colours with commas between them, or
        /// CLASS=COLOUR,...
        palette: Colours = "NAME",
        /// degree, none, or a numeric vertex attribute (default: the file's sizes, or else degree)
        size_by: String = "WHAT" => VertexValues,
        /// Label all vertices, or up to this many of the most important
        labels: Labels = "N|all",
        /// The vertex attribute that labels show, or id (default: label, name or the id)
        label_by: String = "ATTRIBUTE" => VertexValues,
        /// A TrueType or OpenType file (default: DejaVu Sans, and the system's fonts for what it lacks)
        font: PathBuf = "FILE",
        /// The labels' size in pixels
        font_size: f64 = "N",
        /// routed goes around vertices, in JSON and DOT too, and implies `no_overlap`; bundled gathers them, there too; none makes a
        /// scatter plot; all routes a small picture, and bundles between the groups of a large one (default: all)
        edges: EdgeStyle = "WHICH",
        /// A numeric edge attribute (default: the weight, with `weights`)
        edge_width_by: String = "ATTRIBUTE" => EdgeValues,
        /// An edge attribute
        edge_color_by: String = "ATTRIBUTE" => EdgeValues,
        /// The edge attribute that the edges' labels show, or none (default: the file's labels, if they are few)
        edge_label_by: String = "ATTRIBUTE" => EdgeValues,
        /// The opacity of one edge, from 0 to 1 (default: fainter, the more there are)
        edge_opacity: f64 = "A",
        /// Vertices to make large and name, while the rest recede: a file that lists them, ids with commas between them, or a
        /// condition as for `where`
        highlight: Texts = "WHICH" => Vertices,
        /// The width of the median dot
        vertex_size: f64 = "PIXELS",
        /// The values at the ends of the scale that `color_by` shows
        color_range: [f64; 2] = "LOW,HIGH",
        /// A text below the graph
        caption: String = "TEXT",
        /// Whether colours, sizes and widths are explained (default: auto)
        legend: Legend = "WHICH",
        /// Leave the attributes of vertices and edges out of an HTML file
        omit_attributes: bool,
    }
    PAPER for [Layout] {
        /// fr, forceatlas, linlog, spring-electric, or the exponents A,R (default: fr)
        model: Model = "NAME",
        /// Where to start (default: greedy)
        init: Init = "NAME",
        /// The vertices that move at once (default: 256)
        batch: usize = "N",
        /// Which vertices share a batch (default: sequential)
        batch_order: BatchOrder = "NAME",
        /// The first iteration's move (default: 1)
        step: f64 = "S",
        /// The factor on the step after each iteration (default: 0.999)
        cooling: f64 = "F",
        /// The relative strength of repulsion (default: 1)
        repulsion: f64 = "R",
        /// Stop when the energy changes by less than this share, or after 20,000 iterations
        tolerance: f64 = "T",
        /// So many of barnes-hut's last iterations are exact
        exact_finish: usize = "N",
    }
    READING for [Layout, Render, Metrics, Communities, Info] {
        /// Read the edges' weights; heavier edges are drawn shorter and wider
        weights: bool => Weights,
        /// The column or edge attribute that holds the weights; implies `weights`
        weight_column: String = "COLUMN",
        /// The column or edge attribute that holds the edges' lengths, or "" for that of the weights; without `method`,
        /// this selects stress
        edge_lengths: String = "COLUMN" => Weights,
        /// Edges with the same ends become one, which weighs their number, or with `weights` their sum
        count_repeats: bool,
        /// Every edge leads from its source to its target; a table's repeated rows stay apart
        directed: bool,
        /// Write and draw the graph as simple and undirected, without the edges' attributes
        simple: bool,
        /// A table of vertex attributes, with a column of ids
        attributes: Source = "FILE",
        /// Each row of `attributes` whose id has no edge becomes a vertex
        add_vertices: bool,
        /// Keep the vertices or edges that pass a condition on an attribute or the degree, such as year>=2010 or
        /// kind=book,film. There may be several
        r#where: Texts = "CONDITION",
        /// Keep only what lies near the vertex of this id or label. There may be several, or a file that lists them
        around: Texts = "VERTEX" => Vertices,
        /// How near: so many edges away (default: 1)
        hops: usize = "K",
        /// Keep only the largest connected component
        largest_component: bool,
        /// The encoding of the graph and of the tables beside it, such as windows-1251 or shift_jis
        encoding: String = "NAME",
        /// The decimal mark of a column whose numbers, such as 1,200, do not show it
        decimal: DecimalMark = "MARK",
    }
    PARSING for [Layout, Render, Metrics, Communities, Info] {
        /// mtx, metis, edgelist (or csv, tsv), adjlist, matrix, pajek, gml, dot, graphml, gexf, json, sif, dimacs,
        /// parquet or arrow
        format: Format = "NAME",
        /// An edge list's column of sources, by name or by number from 1
        source_column: String = "COLUMN" => Column,
        /// An edge list's column of targets, or several, as father,mother
        target_column: String = "COLUMN" => Column,
        /// An edge list's two columns name different things, so equal ids in them are two vertices
        bipartite: bool,
        /// The table's first row names its columns
        header: bool,
        /// The table's first row is data
        no_header: bool,
        /// The table's separator: one character, or tab, space, comma or semicolon
        separator: char = "CHAR",
    }
}
