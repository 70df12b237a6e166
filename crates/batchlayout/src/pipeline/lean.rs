//! The steps of a request, for a program whose size matters, as that of a WebAssembly module does.
//!
//! They give what [`Request::read`] and [`Document::draw`] give. But they take only sources that are in memory, and make no
//! pictures, so a program that calls nothing else links no parser, font or encoder.

use super::reading::{Decoders, add_placements};
use super::staged::{Job, Staged};
use super::{Analysis, Detail, Document, Drawing, Error, Record, Request, Source, Task};
use crate::communities::Communities;
use crate::figure::{self, Settings};
use crate::io::decode_plain_look;

const FOR_MEMORY: Decoders = Decoders {
    graph: |reader, source| Ok(reader.take(source.as_graph().ok_or_else(|| not_in_memory(source))?)?),
    look: decode_plain_look,
    attributes: |_, table, _| Err(not_in_memory(table)),
    layout: |_, source, _, _| Err(not_in_memory(source)),
    text: |_, path| Err(not_in_memory(&path.into())),
};

fn not_in_memory(source: &Source) -> Error {
    Error::of_input("this program reads only graphs and positions that are in memory").about(source.name())
}

/// Reads a graph in memory, and draws it.
pub fn draw(request: &Request) -> Result<Drawing, Error> {
    request.check_drawing()?;
    let document = request.read_with(&FOR_MEMORY, request.detail_needed())?;
    let settings = request.settings(&document)?;
    document.draw_with(figure::draw, &settings)
}

/// Does what [`Request::metrics`] does, for a graph in memory.
pub fn metrics(request: &Request) -> Result<Analysis<Record>, Error> {
    request.check(Task::Metrics)?;
    request.read_with(&FOR_MEMORY, Detail::Graph)?.scored()
}

/// Does what [`Request::communities`] does, for a graph in memory, and writes nothing.
pub fn communities(request: &Request) -> Result<Analysis<Communities>, Error> {
    request.check(Task::Communities)?;
    request.read_with(&FOR_MEMORY, Detail::Graph)?.divided()
}

/// Does less than [`draw`], with half of its code: it lays the simple graph out by [flat forces](batchlayout_forces::flat_layout).
/// It passes over directions, sizes, nested groups, and all options but those of the forces.
pub fn draw_flat(request: &Request) -> Result<Drawing, Error> {
    request.check(Task::Layout)?;
    let document = read_flat(request)?;
    let settings = Settings {
        grouping: request.values.grouping(&document.vertices),
        ..request.values.settings_of_forces()
    };
    document.draw_with(figure::draw_flat, &settings)
}

/// Does what [`communities`] does, and passes over the options that choose vertices.
pub fn flat_communities(request: &Request) -> Result<Analysis<Communities>, Error> {
    request.check(Task::Communities)?;
    read_flat(request)?.divided()
}

fn read_flat(request: &Request) -> Result<Document, Error> {
    let job = Job::new(request);
    let value = job.run(|| {
        let graph = request.source()?.as_graph().ok_or(Error::of_option("graph", "must be in memory"))?;
        let mut document = request.values.reader(Detail::Graph).take_simple(graph)?;
        add_placements(&job, &mut document, FOR_MEMORY.layout).map(|()| document)
    });
    Ok(Staged { value: value?, job })
}
