//! The viewer: one page with its style, its script and the graph inside.

mod attributes;
mod data;
mod diagram;
mod packing;

use std::io::{self, Write};

use batchlayout_figure::Scene;
use batchlayout_model::TextColumn;

use crate::markup::escaped;

const PAGE: &str = include_str!("../../viewer/page.html");
const STYLE: &str = include_str!("../../viewer/style.css");

macro_rules! modules {
    ($($name:literal)*) => { [$(include_str!(concat!("../../viewer/src/", $name, ".js"))),*] };
}

/// They become one script, so each comes after those that it imports, and no two define the same name.
const MODULES: &[&str] = &modules!(
    "unpack" "buckets" "graph" "search" "walks" "plane" "camera" "selection" "state" "looks" "sight" "shaders" "ink"
    "strokes" "diagram" "marks" "taken" "targets" "labels" "painter" "display" "dom" "gestures" "rope" "lasso" "drag" "keys"
    "photograph" "save" "panel" "classes" "controls" "legend" "finder" "hints" "address" "undo" "embedding" "main"
);

pub(crate) fn write(scene: &Scene, communities: Option<&TextColumn>, out: &mut dyn Write) -> io::Result<()> {
    // The page is cut at its slots before anything is filled in, so no user's text can pass for a slot.
    for (index, piece) in PAGE.split("@@").enumerate() {
        match piece {
            _ if index % 2 == 0 => out.write_all(piece.as_bytes())?,
            "title" => out.write_all(
                escaped(if scene.title().is_empty() { "Graph" } else { scene.title() }).as_bytes(),
            )?,
            "style" => out.write_all(STYLE.as_bytes())?,
            // Without a `<`, nothing in the data can close the script or open a comment.
            "data" => {
                out.write_all(data::of(scene, communities).to_string().replace('<', "\\u003c").as_bytes())?
            }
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
