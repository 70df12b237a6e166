//! What a call gives back: one record, and arrays by name.

use std::path::PathBuf;

use batchlayout::pipeline::Record;
use batchlayout::{Document, Drawing};
use serde_json::{Value, json};

use crate::wording::worded;
use crate::{Failure, HAS_FILES, host};

pub fn record(record: Record) -> Result<(), Failure> {
    host::send("answer", &record.into_iter().collect());
    Ok(())
}

pub fn communities(document: &Document) -> Result<(), Failure> {
    let communities = document.communities(None)?;
    host::give("groups", communities.labels());
    let answer =
        json!({ "ids": ids(document), "count": communities.count(), "modularity": communities.modularity() });
    host::send("answer", &answer);
    Ok(())
}

pub fn drawing(drawing: &Drawing, outputs: &[PathBuf], is_for_page: bool) -> Result<(), Failure> {
    let (document, layout) = (drawing.document(), drawing.layout());
    host::give("positions", drawing.positions().coordinates());
    if let Some(layout) = layout {
        layout.groups().into_iter().for_each(|groups| host::give("groups", groups));
        host::give("trace", &Vec::from_iter(layout.trace().iter().map(|own| [own.step, own.energy])));
    }
    let mut answer = json!({
        "ids": (!is_for_page).then(|| ids(document)),
        "dimensions": drawing.positions().dimensions(),
        "method": layout.map(|layout| layout.method().to_string()),
        "summary": drawing.summary().map(|line| worded(&line, is_for_page)),
    });
    if HAS_FILES {
        for (number, name) in outputs.iter().enumerate() {
            host::give(&format!("output {number}"), &drawing.bytes(name)?);
        }
        answer["info"] = document.facts()?.into_iter().collect();
    } else if crate::HAS_ALL_GEOMETRY {
        geometry(drawing)?;
    }
    host::send("answer", &answer);
    Ok(())
}

/// Null where the caller has them.
fn ids(document: &Document) -> Value {
    let vertices = document.vertices();
    let are_new = HAS_FILES || document.selection().is_some() || document.is_collapsed();
    if are_new { (0..vertices.len()).map(|v| json!(vertices.id(v))).collect() } else { Value::Null }
}

fn geometry(drawing: &Drawing) -> Result<(), Failure> {
    let Some(geometry) = drawing.own_geometry()? else { return Ok(()) };
    let document = drawing.document();
    let named = document.groups().groups().iter().zip(&geometry.boxes);
    host::send("boxes", &named.filter_map(|(group, own)| Some(json!([group.id, own.as_ref()?.0]))).collect());
    if let Some(edges) = document.given_edges().filter(|_| !geometry.routes.is_empty()) {
        let ways = || geometry.routes.iter().map(|route| &route.points);
        host::give("routeEnds", edges.ends());
        host::give("routeLengths", &Vec::from_iter(ways().map(|way| way.len() as u32)));
        host::give("routePoints", &Vec::from_iter(ways().flatten().copied()));
    }
    Ok(())
}
