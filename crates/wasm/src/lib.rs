//! The WebAssembly half of the npm package. It hands the library's pipeline what `js/src` has made of the arguments.
//!
//! An instance serves one call. So no fault outlasts its call, and the memory goes with the instance.
#![cfg(target_family = "wasm")]

mod answer;
mod call;
mod graph;
mod host;
mod wording;

use std::sync::Mutex;

use batchlayout::pipeline::{Error, ErrorKind, Level, Step, Task};
use batchlayout::{Document, Request};
use serde_json::json;

use call::Call;
use wording::worded;

const HAS_FILES: bool = cfg!(feature = "files");
const HAS_ALL_GEOMETRY: bool = !cfg!(feature = "forces");

/// Why a call fails.
struct Failure {
    message: String,
    is_of_type: bool,
}

impl Failure {
    fn new(message: impl ToString) -> Self {
        Self { message: message.to_string(), is_of_type: false }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self { message: error.to_string(), is_of_type: error.kind() == ErrorKind::Option }
    }
}

/// Takes the call from the host, and gives it the answer.
// SAFETY: nothing else in the module has this name.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
pub extern "C" fn run() {
    std::panic::set_hook(Box::new(|panic| host::send("panic", &json!(panic.to_string()))));
    batchlayout_graph::clock::follow(host::seconds);
    reserve_memory();
    let call = serde_json::from_slice::<Call>(&host::take("call"));
    let is_for_page = call.as_ref().is_ok_and(|call| call.is_for_page);
    if let Err(Failure { message, is_of_type }) = call.map_err(Failure::new).and_then(answer) {
        host::send("failure", &json!({ "message": worded(&message, is_for_page), "isOfType": is_of_type }));
    }
}

/// The host collects its garbage each time that the memory grows, so it grows once by about what the work will take.
fn reserve_memory() {
    const FOR_EACH_BYTE: usize = 12;
    const MOST: usize = 400 << 20;
    let given = host::length_of("ends") + host::length_of("graph");
    drop(std::hint::black_box(Vec::<u8>::with_capacity(
        given.saturating_mul(FOR_EACH_BYTE).clamp(2 << 20, MOST),
    )));
}

fn answer(call: Call) -> Result<(), Failure> {
    let Call { task, options, graph, mut sources, has_own_start, is_for_page } = call;
    let mut request = reporting_request(is_for_page);
    for (name, argument) in options {
        request.set(&name, argument)?;
    }
    // Positions that the nodes happen to have are no demand, so layers pass them over.
    sources.retain(|source| !(has_own_start && source.option == "init_file" && request.asks_for_layers()));
    for source in &sources {
        source.announce(&mut request)?;
    }
    let task = match task.as_str() {
        "communities" => Task::Communities,
        "metrics" => Task::Metrics,
        "info" => Task::Info,
        _ => Task::Layout,
    };
    if task == Task::Layout {
        request.check_kinds_of_outputs()?
    } else {
        request.check(task)?
    }

    let mut document = match graph {
        Some(graph) => graph.into_document(&request)?,
        None if HAS_FILES => Document::of_file(&request)?,
        None => return Err(Failure::new("there is no graph")),
    };
    document.select()?;
    for source in &sources {
        source.place(&mut document)?;
    }
    match task {
        Task::Communities => answer::communities(&document),
        Task::Metrics if HAS_ALL_GEOMETRY => answer::record(document.metrics()?),
        Task::Info if HAS_FILES => answer::record(document.info()?),
        _ => answer::drawing(&document.draw()?, request.output_paths(), is_for_page),
    }
}

fn reporting_request(is_for_page: bool) -> Request {
    /// In seconds. A page cannot show progress more often.
    const FRAME: f64 = 1.0 / 60.0;
    let last_told = Mutex::new((None, 0.0));
    let tell = move |step: Step, share: f64| {
        let (mut last, now) = (last_told.lock().expect("there is one thread"), host::seconds());
        if last.0 != Some(step) || share == 1.0 || now - last.1 >= FRAME {
            *last = (Some(step), now);
            host::send("progress", &json!({ "step": step.to_string(), "share": share }));
        }
    };
    Request::default()
        .on_note(move |note| host::send("note", &json!({ "text": worded(&note.text, is_for_page), "isWarning": note.level == Level::Warning })))
        .on_progress(tell)
}
