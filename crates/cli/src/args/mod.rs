//! The command line. Help, completions and the man page all come from these definitions.

mod authors;
mod authors_output;
mod hints;
mod input;
mod layout;
mod style;

use std::ffi::OsString;
use std::path::PathBuf;

use batchlayout::communities::Leiden;
use batchlayout::metrics::Scorer;
use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Args, CommandFactory, Parser, Subcommand};

pub use authors_output::AuthorsOutput;
pub use input::{InputArgs, Needs};
pub use layout::LayoutArgs;
pub use style::StyleArgs;

const EXAMPLES: &str = "\
Examples:
  batchlayout edges.csv -o graph.png             draw a picture
  batchlayout edges.csv -o graph.html            explore it in a browser
  batchlayout matrix.mtx.gz > positions.tsv      get the coordinates
  batchlayout net.gml --group-by party -o net.svg
  batchlayout info edges.csv                     see how a file is understood";

const HELP: &str = "{about}\n\n{before-help}{usage-heading} {usage}\n\n{all-args}{after-help}";

/// Lays out and draws graphs of up to many millions of vertices
#[derive(Parser)]
#[command(name = "batchlayout", version, before_help = EXAMPLES, help_template = HELP)]
#[command(
    override_usage = "batchlayout [layout] GRAPH [-o FILE]... [OPTIONS]\n       batchlayout COMMAND ..."
)]
#[command(
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    arg_required_else_help = true
)]
#[command(
    after_help = "The flags of the paper's own program work too, when -input is among them.\nExit status: 0 done, 1 failed, 2 wrong usage, 130 interrupted."
)]
pub struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    layout: LayoutArgs,
}

#[derive(Subcommand)]
pub enum Command {
    /// Lay a graph out (the default command)
    #[command(before_help = EXAMPLES, help_template = HELP)]
    Layout(Box<LayoutArgs>),
    /// Draw a layout that exists already, or convert it to another format
    Render(Box<RenderArgs>),
    /// Score a layout from any tool
    Metrics(MetricsArgs),
    /// Find a graph's communities
    Communities(CommunitiesArgs),
    /// Count a graph's vertices, edges and components, and say how its file was understood
    Info(InfoArgs),
    /// Make a synthetic graph
    Generate(GenerateArgs),
    /// Print completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

impl Command {
    pub fn threads(&self) -> Option<usize> {
        match self {
            Self::Layout(args) => args.common.threads,
            Self::Render(args) => args.common.threads,
            Self::Metrics(MetricsArgs { common, .. })
            | Self::Communities(CommunitiesArgs { common, .. })
            | Self::Info(InfoArgs { common, .. })
            | Self::Generate(GenerateArgs { common, .. }) => common.threads,
            Self::Completions { .. } | Self::Man => Some(1),
        }
    }
}

#[derive(Args, Default)]
#[command(next_help_heading = "General")]
pub struct CommonArgs {
    /// Threads to use; the result is the same for any number [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=4096))]
    pub threads: Option<usize>,
    /// Print nothing but errors on standard error
    #[arg(long, short, global = true)]
    pub quiet: bool,
}

#[derive(Args)]
pub struct RenderArgs {
    /// The graph's file
    pub graph: PathBuf,
    /// Its layout: any that batchlayout writes, or rows of `x y` in vertex order
    pub layout: PathBuf,
    /// Where to write; the extension picks the format. May be repeated
    #[arg(short, long, value_name = "FILE", required = true)]
    pub output: Vec<PathBuf>,
    /// The resolution for --color-by community and for the viewer; higher gives smaller communities [default: 1]
    #[arg(long, value_name = "R", value_parser = resolution, allow_negative_numbers = true)]
    pub resolution: Option<f64>,
    #[command(flatten)]
    pub style: StyleArgs,
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Args)]
pub struct MetricsArgs {
    /// The graph's file
    pub graph: PathBuf,
    /// Its layout: any that batchlayout writes, or rows of `x y` in vertex order
    pub layout: PathBuf,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Compute only these
    #[arg(long, value_name = "NAMES", value_delimiter = ',', value_parser = PossibleValuesParser::new(Scorer::NAMES))]
    pub only: Vec<String>,
    /// The vertex attribute that holds known classes; adds purity
    #[arg(long, value_name = "ATTRIBUTE", required_if_eq("only", "purity"))]
    pub classes: Option<String>,
    /// A table of vertex attributes, with a header and a column of ids
    #[arg(long, value_name = "FILE", requires = "classes")]
    pub attributes: Option<PathBuf>,
    /// Never sample, however large the graph
    #[arg(long)]
    pub exact: bool,
    /// The seed of the samples
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Args)]
pub struct CommunitiesArgs {
    /// The graph's file
    pub graph: PathBuf,
    /// Where to write `id community` rows: with commas for .csv, and otherwise tabs [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Higher gives smaller communities [default: 1]
    #[arg(long, value_name = "R", value_parser = resolution, allow_negative_numbers = true)]
    pub resolution: Option<f64>,
    /// Print the number of communities and their modularity as JSON, in place of the rows
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Args)]
pub struct InfoArgs {
    /// The graph's file
    pub graph: PathBuf,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Args)]
pub struct GenerateArgs {
    #[command(subcommand)]
    pub kind: Kind,
    /// Where to write: .mtx, .graph (METIS) or .edges [default: Matrix Market on standard output]
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The seed of every random choice
    #[arg(long, global = true, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Subcommand)]
pub enum Kind {
    /// A path, or a 2D or 3D grid
    Grid {
        /// The vertices along each axis
        #[arg(required = true, num_args = 1..=3)]
        sides: Vec<usize>,
    },
    /// A 3D finite-element mesh
    Mesh {
        /// The points along each of the three axes
        #[arg(required = true, num_args = 3)]
        sides: Vec<usize>,
        /// The points that each joins, itself included: 7, 19, 27, 33, 57, 81, 93 or 125
        #[arg(long, value_name = "N", default_value_t = 27)]
        stencil: usize,
        /// The vertices at each point
        #[arg(long, value_name = "N", default_value_t = 1)]
        unknowns: usize,
    },
    /// A Barabási-Albert graph, with hubs
    #[command(alias = "barabasi-albert")]
    Ba {
        /// The number of vertices
        vertices: usize,
        /// The edges that each new vertex brings
        #[arg(long, value_name = "N", default_value_t = 3)]
        links: usize,
    },
    /// An LFR graph with planted communities; the defaults are the paper's
    Lfr {
        /// The number of vertices
        vertices: usize,
        /// The share of edges that leave their community [default: 0.034]
        #[arg(long, value_name = "SHARE")]
        mixing: Option<f64>,
        /// The mean degree [default: 80]
        #[arg(long, value_name = "D")]
        degree: Option<f64>,
        /// The largest degree [default: 100]
        #[arg(long, value_name = "D")]
        max_degree: Option<usize>,
        /// The smallest community [default: 128]
        #[arg(long, value_name = "N")]
        min_community: Option<usize>,
        /// The largest community [default: 300]
        #[arg(long, value_name = "N")]
        max_community: Option<usize>,
        /// Where to write each vertex's community [default: beside the graph, as NAME.communities.tsv]
        #[arg(long, value_name = "FILE")]
        communities: Option<PathBuf>,
    },
}

/// A parser for one of `names`, which help and completions then list.
fn one_of<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: std::str::FromStr<Err = String> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse::<T>())
}

fn resolution(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value| Leiden::RESOLUTIONS.contains(value))
        .ok_or("expected a number between 1e-6 and 1e6")
}

pub fn definition() -> clap::Command {
    Cli::command()
}

/// Exits by itself for `--help`, `--version`, and what clap finds wrong.
pub fn parse(words: Vec<OsString>) -> anyhow::Result<Command> {
    if words.iter().any(|word| word == "-input") {
        return Ok(Command::Layout(Box::new(authors::translate(&words[1..])?)));
    }
    let parsed = Cli::try_parse_from(&words);
    if let Some(hint) = hints::for_words(&words, parsed.as_ref().err()) {
        anyhow::bail!(crate::console::Usage(hint));
    }
    let cli = parsed.unwrap_or_else(|error| error.exit());
    Ok(cli.command.unwrap_or(Command::Layout(Box::new(cli.layout))))
}
