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

use batchlayout::Request;
use batchlayout::pipeline::{Error, ErrorKind, Level, Mention, Step};
use serde_json::json;

use call::Call;

/// Spells an option that a message names.
type Spelling = fn(&Mention) -> String;

/// Takes the call from the host, and gives it the answer.
// SAFETY: nothing else in the module has this name.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
pub extern "C" fn run() {
    std::panic::set_hook(Box::new(|panic| host::send("panic", &json!(panic.to_string()))));
    batchlayout_graph::clock::follow(host::seconds);
    reserve_memory();
    let fail = |message: String, is_of_type: bool| {
        host::send("failure", &json!({ "message": message, "isOfType": is_of_type }))
    };
    let call = match serde_json::from_slice::<Call>(&host::take("call")) {
        Ok(call) => call,
        Err(error) => return fail(error.to_string(), false),
    };
    let spell = call.spelling();
    match answer::answer(call, reporting_request(spell)) {
        Ok(answer) => host::send("answer", &answer),
        Err(Error::UnknownOption(name)) => {
            fail(Error::UnknownOption(wording::in_camel_case(&name)).to_string(), true)
        }
        Err(error) => fail(error.message().spelt(spell), error.kind() == ErrorKind::Option),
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

fn reporting_request(spell: Spelling) -> Request {
    /// A page cannot show progress more often than once in so many seconds.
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
        .on_note(move |note| {
            host::send(
                "note",
                &json!({ "text": note.text.spelt(spell), "isWarning": note.level == Level::Warning }),
            )
        })
        .on_progress(tell)
}
