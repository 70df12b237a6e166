//! The flags and output names of the paper's own program, so that scripts written for it keep working.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use batchlayout::{Init, Method, Model, Request};

use crate::console::{Usage, say};

const FLAGS: [&str; 11] = [
    "-input", "-output", "-iter", "-batch", "-threads", "-init", "-initf", "-bht", "-engt", "-weight",
    "-algo",
];
/// Their default for `-engt`, which stands for "off".
const NO_TOLERANCE: f64 = 0.01;

struct Flags<'a>(HashMap<&'static str, &'a OsStr>);

impl Flags<'_> {
    fn number<T: FromStr>(&self, flag: &str) -> Result<Option<T>, Usage> {
        let parse = |value: &&OsStr| {
            value
                .to_str()
                .and_then(|text| text.parse().ok())
                .ok_or_else(|| Usage(format!("{flag} cannot be {value:?}")))
        };
        self.0.get(flag).map(parse).transpose()
    }

    fn path(&self, flag: &str) -> Option<PathBuf> {
        self.0.get(flag).map(PathBuf::from)
    }
}

/// Also returns the output's name up to the number of iterations, which is known only at the end.
pub fn translate(words: &[OsString]) -> Result<(Request, OsString), Usage> {
    let mut flags = Flags(HashMap::new());
    for pair in words.chunks(2) {
        let unknown =
            || Usage(format!("{:?} cannot be used with -input; its flags are {}", pair[0], FLAGS.join(" ")));
        let flag = FLAGS.into_iter().find(|flag| pair[0] == *flag).ok_or_else(unknown)?;
        flags.0.insert(flag, pair.get(1).ok_or_else(|| Usage(format!("{flag} needs a value")))?);
    }
    let algorithm = flags.number("-algo")?.unwrap_or(2u8);
    let batch = flags.number("-batch")?.unwrap_or(256);
    let (method, model, tag) = match algorithm {
        0 => (Method::Exact, None, "SEQUADJ".into()),
        1 => (Method::Exact, None, "NAIVEPARA".into()),
        2 => (Method::Exact, None, format!("CACHEMINB{batch}PARAOUT")),
        3 => (Method::Exact, Some(Model::LIN_LOG), format!("LLCACHEMINB{batch}PARAOUT")),
        4 => (Method::BarnesHut, None, format!("BHMINB{batch}PARAOUT")),
        5 => (Method::BarnesHut, None, format!("GAPPROX{batch}PARAOUT")),
        6 => (Method::BarnesHut, None, format!("BCAPPROX{batch}PARAOUT")),
        7 => (Method::Exact, None, format!("CACHESDMINB{batch}PARAOUT")),
        8 => (Method::Exact, Some(Model::FORCE_ATLAS), format!("FACACHEMINB{batch}PARAOUT")),
        _ => return Err(Usage(format!("-algo must lie between 0 and 8, not {algorithm}"))),
    };
    if algorithm == 5 {
        say("note: -algo 5 is an unpublished heuristic; running -algo 6 in its place");
    }
    let init = match flags.number("-init")? {
        None | Some(0u8) => Init::Greedy,
        Some(1) => Init::Random,
        Some(other) => return Err(Usage(format!("-init must be 0 or 1, not {other}"))),
    };
    let tolerance = flags.number("-engt")?.filter(|&tolerance: &f64| tolerance != NO_TOLERANCE);
    let iterations = Some(flags.number("-iter")?.unwrap_or(600usize)).filter(|_| tolerance.is_none());

    let graph = flags.path("-input").unwrap_or_default();
    let output = flags.path("-output").unwrap_or_default();
    let mut name = if output.is_dir() { output.join("") } else { output }.into_os_string();
    name.extend([Path::new(&graph).file_name().unwrap_or_default(), OsStr::new(&tag)]);

    let mut request = Request::new(graph).method(method).batch(if algorithm < 2 { 1 } else { batch });
    request = match flags.path("-initf") {
        Some(start) => request.init_file(start),
        None => request.init(init),
    };
    request = with(request, model, Request::model);
    request = with(request, iterations, Request::iterations);
    request = with(request, tolerance, Request::tolerance);
    request = with(request, flags.number::<usize>("-threads")?, Request::threads);
    request =
        with(request, flags.number::<f64>("-bht")?.filter(|_| method == Method::BarnesHut), Request::theta);
    // Only a force's direction moves a vertex, so more attraction is the same as less repulsion.
    request = with(request, flags.number("-weight")?.map(|weight: f64| 1.0 / weight), Request::repulsion);
    request = with(
        request,
        matches!(algorithm, 5 | 6).then(|| iterations.unwrap_or(20_000) / 5),
        Request::exact_finish,
    );
    Ok((request, name))
}

fn with<T>(request: Request, value: Option<T>, set: fn(Request, T) -> Request) -> Request {
    value.into_iter().fold(request, set)
}
