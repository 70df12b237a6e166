//! The viewer: one page with its style, its script and the graph inside.

use std::io::{self, Write};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::{Value, json};

use crate::colouring::{Entries, NEUTRAL};
use crate::markup::escaped;
use crate::palette::css;
use crate::scene::Scene;

const PAGE: &str = include_str!("../viewer/page.html");
const STYLE: &str = include_str!("../viewer/style.css");
/// Each module comes after those that it imports.
const MODULES: [&str; 7] = [
    include_str!("../viewer/src/graph.js"),
    include_str!("../viewer/src/camera.js"),
    include_str!("../viewer/src/renderer.js"),
    include_str!("../viewer/src/labels.js"),
    include_str!("../viewer/src/gestures.js"),
    include_str!("../viewer/src/panels.js"),
    include_str!("../viewer/src/main.js"),
];

pub(crate) fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    // The page is cut at its slots before anything is filled in, so no user's text can pass for a slot.
    for (index, piece) in PAGE.split("@@").enumerate() {
        match piece {
            _ if index % 2 == 0 => out.write_all(piece.as_bytes())?,
            "title" => out.write_all(
                escaped(if scene.title().is_empty() { "Graph" } else { scene.title() }).as_bytes(),
            )?,
            "style" => out.write_all(STYLE.as_bytes())?,
            // Without a `<`, nothing in the data can close the script or open a comment.
            "data" => out.write_all(data(scene).to_string().replace('<', "\\u003c").as_bytes())?,
            _ => {
                for line in MODULES
                    .iter()
                    .flat_map(|module| module.lines())
                    .filter(|line| !line.starts_with("import "))
                {
                    writeln!(out, "{}", line.strip_prefix("export ").unwrap_or(line))?;
                }
            }
        }
    }
    Ok(())
}

/// Little-endian words, in base64.
fn packed(words: impl Iterator<Item = u32>) -> String {
    BASE64_STANDARD.encode(words.flat_map(u32::to_le_bytes).collect::<Vec<u8>>())
}

fn data(scene: &Scene) -> Value {
    let graph = scene.subject.graph;
    let frame = &scene.frame;
    let colouring = &scene.colouring;
    let n = scene.subject.graph.vertex_count();
    let [width, height] = [frame.width as f32, scene.rows[1]];
    let position = |v: usize| {
        [
            frame.points[v][0] - width / 2.0,
            frame.points[v][1] - height / 2.0,
            frame.depths.as_ref().map_or(0.0, |depths| depths[v]),
        ]
    };
    let legend = colouring.vertices.key.as_ref().map(|key| match &key.entries {
        Entries::Scale(ends) => json!({ "title": key.title, "ends": ends, "entries": [] }),
        Entries::Classes(entries) => json!({ "title": key.title, "ends": null, "entries": entries }),
    });
    let has_labels = (0..n).any(|v| scene.subject.vertices.label(v) != scene.subject.vertices.id(v));
    json!({
        "size": [width, height],
        "solid": frame.depths.is_some(),
        "paper": css(scene.theme.paper),
        "text": css(scene.theme.text),
        "transparent": scene.transparent,
        "showsLabels": scene.style.labels != Some(0),
        "palette": colouring.palette,
        "neutral": NEUTRAL,
        "legend": legend,
        "ids": (0..n).map(|v| scene.subject.vertices.id(v)).collect::<Vec<_>>(),
        "labels": has_labels.then(|| (0..n).map(|v| scene.subject.vertices.label(v)).collect::<Vec<_>>()),
        "positions": packed((0..n).flat_map(position).map(f32::to_bits)),
        "shades": packed(colouring.vertices.shades.iter().map(|&shade| shade.into())),
        "radii": BASE64_STANDARD.encode(scene.marks.iter().map(|mark| (mark.half[1] * 4.0).round() as u8).collect::<Vec<u8>>()),
        "ranked": packed(crate::labels::ranked(&scene.importance).into_iter()),
        "counts": packed((0..n).map(|v| graph.later_neighbours(v).len() as u32)),
        "targets": packed(graph.edges().map(|(_, v)| v)),
    })
}
