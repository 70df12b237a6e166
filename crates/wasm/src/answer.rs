//! What each module does for a task, and what it gives back: one record, and arrays by name.

use batchlayout::communities::Communities;
use batchlayout::pipeline::{Analysis, Detail, Error, Record, facts, lean};
use batchlayout::{Drawing, Request, model};
use serde_json::{Value, json};

use crate::call::Call;
use crate::host;

/// Does the call's task. A module links only the steps that its feature names here.
pub fn answer(call: Call, request: Request) -> Result<Value, Error> {
    let (task, is_for_page, spell) = (call.task.clone(), call.is_for_page, call.spelling());
    let is_flat = cfg!(feature = "forces") || call.is_flat;
    let (may_rename, request) =
        (call.options.iter().any(|(name, _)| name == "collapse"), call.fill(request)?.detail(Detail::Layout));
    let are_ids_known = cfg!(not(feature = "files")) && !may_rename;
    let of_drawing = |drawing: &Drawing| {
        let mut answer = positions(drawing);
        answer["summary"] = json!(drawing.summary().map(|line| line.spelt(spell)));
        answer["ids"] = if is_for_page { Value::Null } else { ids(drawing.document(), are_ids_known) };
        answer
    };
    let of_communities = |found: Analysis<Communities>| {
        host::give("groups", found.result.labels());
        json!({ "ids": ids(&found.document, are_ids_known), "count": found.result.count(), "modularity": found.result.modularity() })
    };
    let of_record = |found: Analysis<Record>| Value::from_iter(found.result);
    Ok(match task.as_str() {
        "communities" if is_flat => of_communities(lean::flat_communities(&request)?),
        _ if is_flat => of_drawing(&lean::draw_flat(&request)?),
        "communities" if cfg!(feature = "geometry") => of_communities(lean::communities(&request)?),
        "metrics" if cfg!(feature = "geometry") => of_record(lean::metrics(&request)?),
        _ if cfg!(feature = "geometry") => of_drawing(&lean::draw(&request).inspect(geometry)?),
        "communities" => of_communities(request.communities()?),
        "metrics" => of_record(request.metrics()?),
        "info" => of_record(request.info()?),
        _ => {
            let drawing = request.read()?.draw()?;
            for (number, name) in request.output_paths().iter().enumerate() {
                host::give(&format!("output {number}"), &drawing.bytes(name)?);
            }
            let mut answer = of_drawing(&drawing);
            answer["info"] = Value::from_iter(facts(drawing.document()));
            answer
        }
    })
}

fn positions(drawing: &Drawing) -> Value {
    host::give("positions", drawing.positions().coordinates());
    if let Some(layout) = drawing.layout() {
        layout.groups().into_iter().for_each(|groups| host::give("groups", groups));
        host::give("trace", &Vec::from_iter(layout.trace().iter().map(|own| [own.step, own.energy])));
    }
    json!({ "dimensions": drawing.positions().dimensions(), "method": drawing.layout().map(|layout| layout.method().to_string()) })
}

/// Lists the ids, or gives null where the caller knows them and none has been dropped.
fn ids(document: &model::Document, are_known: bool) -> Value {
    let vertices = &document.vertices;
    if are_known && document.selection.is_none() {
        Value::Null
    } else {
        (0..vertices.len()).map(|v| json!(vertices.id(v))).collect()
    }
}

fn geometry(drawing: &Drawing) {
    let named = drawing.document.nesting.groups().iter().zip(&drawing.boxes);
    host::send(
        "boxes",
        &named.filter_map(|(group, own)| Some(json!([group.id, own.as_ref()?.area]))).collect(),
    );
    if let Some(edges) = drawing.document.edges.as_ref().filter(|_| !drawing.ways.is_empty()) {
        let ways = || drawing.ways.iter().map(|way| &way.points);
        host::give("routeEnds", edges.ends());
        host::give("routeLengths", &Vec::from_iter(ways().map(|way| way.len() as u32)));
        host::give("routePoints", &Vec::from_iter(ways().flatten().copied()));
    }
}
