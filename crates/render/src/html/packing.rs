//! Long lists, deflated and in base64. `viewer/src/unpack.js` undoes this.

use std::io::Write;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flate2::Compression;
use flate2::write::ZlibEncoder;
use serde_json::{Value, json};

/// Text of fewer bytes than this stays readable.
const MOST_PLAIN: usize = 200_000;
/// So many bytes are deflated between looks for a stop.
const PIECE: usize = 8 << 20;

fn deflated(bytes: &[u8]) -> String {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(2));
    let compressed = bytes.chunks(PIECE).try_for_each(|piece| {
        batchlayout_graph::watch::checkpoint();
        encoder.write_all(piece)
    });
    let compressed = compressed.and_then(|()| encoder.finish()).expect("a vector takes any bytes");
    BASE64_STANDARD.encode(compressed)
}

/// All lowest bytes come first, then all second ones, and so on: the higher ones are much alike. A byte that all words share is given once.
pub(super) fn words(words: impl IntoIterator<Item = u32>) -> Value {
    let words: Vec<u32> = words.into_iter().collect();
    let shared = words.iter().fold(u32::MAX, |bits, word| bits & word);
    let varying = words.iter().fold(0, |bits, word| bits | (word ^ shared));
    let shifts: Vec<u32> = [0, 8, 16, 24].into_iter().filter(|shift| (varying >> shift) as u8 != 0).collect();
    let mut planes = Vec::with_capacity(shifts.len() * words.len());
    shifts.iter().for_each(|shift| planes.extend(words.iter().map(|word| (word >> shift) as u8)));
    json!({ "count": words.len(), "shared": shared, "shifts": shifts, "planes": deflated(&planes) })
}

/// The step from one number to another, with its sign in the lowest bit.
pub(super) fn step(from: u32, to: u32) -> u32 {
    let step = to.wrapping_sub(from) as i32;
    ((step << 1) ^ (step >> 31)) as u32
}

/// Packs the step from each number to the next, starting at 0.
pub(super) fn steps(numbers: impl IntoIterator<Item = u32>) -> Value {
    words(numbers.into_iter().scan(0, |last, number| Some(step(std::mem::replace(last, number), number))))
}

pub(super) fn items(items: impl IntoIterator<Item = impl Into<Value>>) -> Value {
    let list = Value::from_iter(items);
    let text = list.to_string();
    if text.len() <= MOST_PLAIN {
        json!({ "plain": list })
    } else {
        json!({ "deflated": deflated(text.as_bytes()) })
    }
}
