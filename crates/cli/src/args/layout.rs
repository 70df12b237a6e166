//! The options of a layout.

use std::path::PathBuf;
use std::time::Duration;

use batchlayout::{BatchOrder, Error, GroupBy, Init, Method, Model, Options, Simd};
use clap::Args;

use super::{AuthorsOutput, CommonArgs, InputArgs, StyleArgs, one_of};
use crate::console::Usage;

const PAPER: &str = "The paper's methods (without --method, these select barnes-hut)";

#[derive(Args, Default)]
#[command(allow_negative_numbers = true)]
pub struct LayoutArgs {
    /// The graph's file, in any format, compressed or not; - is standard input
    #[arg(required = true)]
    pub graph: Option<PathBuf>,
    /// Where to write: .png, .svg, .pdf, .html, .tsv, .csv, .txt, .json, .graphml, .gexf, .gml or .dot.
    /// May be repeated [default: TSV on standard output]
    #[arg(short, long, value_name = "FILE")]
    pub output: Vec<PathBuf>,
    /// multilevel for the best picture, stress for true distances, clusters for neighbourhoods [default: multilevel]
    #[arg(long, value_name = "NAME", value_parser = one_of::<Method>(Method::NAMES))]
    pub method: Option<Method>,
    /// Give each group a region: community, a vertex attribute, none, or auto, which is communities where the graph
    /// really has them [default: auto]
    #[arg(long, value_name = "WHAT")]
    pub group_by: Option<String>,
    /// The communities' resolution; higher gives smaller ones [default: 1]
    #[arg(long, value_name = "R", value_parser = super::resolution)]
    pub resolution: Option<f64>,
    /// 2 or 3 [default: 2]
    #[arg(long, value_name = "N")]
    pub dimensions: Option<usize>,
    /// Start from this layout, which may cover only some vertices
    #[arg(long, value_name = "FILE")]
    pub init_file: Option<PathBuf>,
    /// The vertices in this layout end exactly where it says
    #[arg(long, value_name = "FILE")]
    pub pin: Option<PathBuf>,
    /// The typical edge's length; for the paper's methods, K [default: 1, or what pins or a start imply]
    #[arg(long, value_name = "K")]
    pub spring_length: Option<f64>,
    /// Iterations on each level; epochs for stress; 600 for the paper's methods
    #[arg(long, value_name = "N")]
    pub iterations: Option<usize>,
    /// Stop laying out after this long, with every vertex placed
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// The tree's opening angle: 0 is exact [default: 2 or 1.3; 1.2 for barnes-hut]
    #[arg(long, value_name = "T")]
    pub theta: Option<f64>,
    /// The seed of every random choice [default: 1]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// auto, scalar, avx2, avx512 or neon; the result is the same for all [default: auto]
    #[arg(long, value_name = "LEVEL")]
    pub simd: Option<Simd>,
    /// Write times, iterations and energy as JSON
    #[arg(long, value_name = "FILE")]
    pub report: Option<PathBuf>,
    /// Write each iteration's step and energy as CSV
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,

    #[command(flatten)]
    pub style: StyleArgs,

    /// fr, forceatlas, linlog, spring-electric, or the exponents A,R [default: fr]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true, help_heading = PAPER)]
    pub model: Option<Model>,
    /// Where to start [default: greedy]
    #[arg(long, value_name = "NAME", value_parser = one_of::<Init>(Init::NAMES), help_heading = PAPER)]
    pub init: Option<Init>,
    /// The vertices that move at once [default: 256]
    #[arg(long, value_name = "N", help_heading = PAPER)]
    pub batch: Option<usize>,
    /// Which vertices share a batch [default: sequential]
    #[arg(long, value_name = "NAME", value_parser = one_of::<BatchOrder>(BatchOrder::NAMES), help_heading = PAPER)]
    pub batch_order: Option<BatchOrder>,
    /// The first iteration's move [default: 1]
    #[arg(long, value_name = "S", help_heading = PAPER)]
    pub step: Option<f64>,
    /// The factor on the step after each iteration [default: 0.999]
    #[arg(long, value_name = "F", help_heading = PAPER)]
    pub cooling: Option<f64>,
    /// The relative strength of repulsion [default: 1]
    #[arg(long, value_name = "R", help_heading = PAPER)]
    pub repulsion: Option<f64>,
    /// Stop when the energy changes by less than this share, or after 20,000 iterations
    #[arg(long, value_name = "T", help_heading = PAPER)]
    pub tolerance: Option<f64>,

    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub common: CommonArgs,
    #[arg(skip)]
    pub exact_finish: Option<usize>,
    #[arg(skip)]
    pub authors: Option<AuthorsOutput>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds, 0 or more")
}

impl LayoutArgs {
    pub fn asks_for_groups(&self) -> bool {
        !matches!(self.group_by.as_deref(), None | Some("auto" | "none"))
    }

    /// All options but those that need the graph. Communities stand in for any groups that are asked for.
    pub fn options(&self) -> Result<Options, Usage> {
        if self.init.is_some() && self.init_file.is_some() {
            return Err(Usage("--init cannot be combined with --init-file".into()));
        }
        if self.style.no_overlap && self.dimensions == Some(3) {
            return Err(Usage("--no-overlap works in two dimensions only".into()));
        }
        let options = Options::new()
            .method(self.method)
            .dimensions(self.dimensions)
            .spring_length(self.spring_length)
            .iterations(self.iterations)
            .time_limit(self.time_limit)
            .theta(self.theta)
            .seed(self.seed)
            .simd(self.simd)
            .model(self.model)
            .init(self.init)
            .batch(self.batch)
            .batch_order(self.batch_order)
            .step(self.step)
            .cooling(self.cooling)
            .repulsion(self.repulsion)
            .tolerance(self.tolerance)
            .exact_finish(self.exact_finish)
            .group_by(self.asks_for_groups().then_some(GroupBy::Community))
            .resolution(self.resolution)
            .edge_lengths(self.input.edge_lengths.is_some())
            .weights(self.input.uses_weights());
        match options.check() {
            Ok(_) => Ok(options),
            Err(Error::Option { name, cause, .. }) => {
                Err(Usage(format!("--{} {cause}", name.replace('_', "-"))))
            }
            Err(other) => Err(Usage(other.to_string())),
        }
    }
}
