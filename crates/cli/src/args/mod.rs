//! The command line. Help, completions and the man page all come from this definition, and its options from the library.

mod authors;
mod generate;
mod hints;
mod request;

use std::ffi::OsString;

use batchlayout::Request;
use batchlayout::pipeline::Task;
use clap::{Arg, ArgAction, Args, FromArgMatches, value_parser};
use clap_complete::Shell;
pub use generate::{GenerateArgs, Kind};

const EXAMPLES: &str = "\
Examples:
  batchlayout edges.csv -o graph.png             draw a picture
  batchlayout edges.csv -o graph.html            explore it in a browser
  batchlayout matrix.mtx.gz > positions.tsv      get the coordinates
  batchlayout net.gml --group-by party -o net.svg
  batchlayout info edges.csv                     see how a file is understood";

const HELP: &str = "{about}\n\n{before-help}{usage-heading} {usage}\n\n{all-args}{after-help}";

/// What `batchlayout -h` prints. It fits a screen of 24 lines.
const SHORT_HELP: &str = "{about}

{usage-heading} batchlayout edges.csv -o graph.png   (or .svg, .pdf, .html, .tsv, .dot, ...)

{positionals}
{options}

Other commands: render, metrics, communities, info, generate, completions, man";

const AFTER_HELP: &str = "\
The flags of the paper's own program work too, when -input is among them.
Exit status: 0 done, 1 failed, 2 wrong usage, 130 interrupted.";

pub struct Invocation {
    pub command: Command,
    pub quiet: bool,
}

pub enum Command {
    /// `layout` or `render`.
    Draw {
        request: Request,
        opens: bool,
    },
    /// The output's name ends in the number of iterations.
    Authors {
        request: Request,
        stem: OsString,
    },
    Metrics {
        request: Request,
        json: bool,
    },
    Communities {
        request: Request,
        json: bool,
    },
    Info {
        request: Request,
        json: bool,
    },
    Generate(GenerateArgs),
    Completions(Shell),
    Man,
}

pub fn definition() -> clap::Command {
    let switch = |name: &'static str, help: &'static str| {
        Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
    };
    let json = switch("json", "Print JSON");
    let open = switch("open", "Show the first picture in the default browser or viewer")
        .help_heading("Pictures")
        .hide_short_help(true);
    let quiet = switch("quiet", "Print nothing but errors on standard error").short('q').global(true);
    let of_task = |name: &'static str, task: Task| clap::Command::new(name).args(request::flags(task));
    let layout = |name| of_task(name, Task::Layout).arg(&open).before_long_help(EXAMPLES).help_template(HELP);

    let commands = [
        layout("layout").about("Lay a graph out (the default command); without -o, as TSV on standard output"),
        of_task("render", Task::Render)
            .about("Draw a layout that exists already, or convert it to another format")
            .mut_arg("output", |output| output.required(true))
            .arg(&open),
        of_task("metrics", Task::Metrics).about("Score a layout from any tool").arg(&json),
        of_task("communities", Task::Communities)
            .about("Find a graph's communities")
            .mut_arg("output", |output| output.long_help("Where to write their rows: with commas for .csv, and otherwise tabs (default: standard output)"))
            .arg(switch("json", "Print the number of communities and their modularity as JSON, in place of the rows")),
        of_task("info", Task::Info)
            .about("Count a graph's vertices, edges and components, and say how its file was understood")
            .arg(&json),
        GenerateArgs::augment_args(clap::Command::new("generate")).about("Make a synthetic graph"),
        clap::Command::new("completions")
            .about("Print completions for a shell")
            .arg(Arg::new("shell").required(true).value_parser(value_parser!(Shell))),
        clap::Command::new("man").about("Print the man page"),
    ];
    layout("batchlayout")
        .about("Lays out and draws graphs of up to many millions of vertices")
        .version(env!("CARGO_PKG_VERSION"))
        .override_usage("batchlayout [layout] GRAPH [-o FILE]... [OPTIONS]\n       batchlayout COMMAND ...")
        .after_help(AFTER_HELP)
        .args_conflicts_with_subcommands(true)
        .subcommand_negates_reqs(true)
        .arg_required_else_help(true)
        .arg(quiet)
        .subcommands(commands)
}

/// Exits by itself for `--help`, `--version`, and what clap finds wrong.
pub fn parse(words: Vec<OsString>) -> anyhow::Result<Invocation> {
    if words.iter().any(|word| word == "-input") {
        let (request, stem) = authors::translate(&words[1..])?;
        return Ok(Invocation { command: Command::Authors { request, stem }, quiet: false });
    }
    if words[1..] == ["-h"] || words.len() == 1 {
        definition().help_template(SHORT_HELP).get_matches_from(&words);
    }
    let parsed = definition().try_get_matches_from(&words);
    if let Some(hint) = hints::for_words(&words, parsed.as_ref().err()) {
        anyhow::bail!(crate::console::Usage(hint));
    }
    let all = parsed.unwrap_or_else(|error| error.exit());
    let (name, matches) = all.subcommand().unwrap_or(("layout", &all));
    let request = |task: Task| request::request(task, matches);
    let json = || matches.get_flag("json");
    let command = match name {
        "layout" => Command::Draw { request: request(Task::Layout)?, opens: matches.get_flag("open") },
        "render" => Command::Draw { request: request(Task::Render)?, opens: matches.get_flag("open") },
        "metrics" => Command::Metrics { request: request(Task::Metrics)?, json: json() },
        "info" => Command::Info { request: request(Task::Info)?, json: json() },
        "communities" => Command::Communities { request: request(Task::Communities)?, json: json() },
        "generate" => Command::Generate(GenerateArgs::from_arg_matches(matches)?),
        "completions" => Command::Completions(matches.get_one("shell").copied().unwrap_or(Shell::Bash)),
        _ => Command::Man,
    };
    Ok(Invocation { command, quiet: matches.get_flag("quiet") })
}
