//! The texture of edges for vector formats: paths of many lines, each with one pen.

use std::collections::BTreeMap;

use crate::Point;
use crate::items::{Paint, Pen};
use crate::scene::Scene;

/// Edges within one path do not darken each other, so paths are short enough for density to show.
pub const LINES_PER_PATH: usize = 40;

/// The lines of each pen, thinnest first.
pub fn lines_by_pen(scene: &Scene) -> Vec<(Pen, Vec<[Point; 2]>)> {
    let mut groups = BTreeMap::new();
    scene.texture_at(0..scene.texture_places(), |link| {
        if link.ends[0] == link.ends[1] {
            return;
        }
        let shade = scene.link_shade(&link);
        let pen = || {
            let paint =
                Paint { colour: scene.colouring.rgb(shade), opacity: link.opacity(scene.line_opacity) };
            (Pen::new(paint, scene.line_width * link.width), Vec::new())
        };
        let group = groups.entry(((8.0 * link.width) as u32, std::cmp::Reverse(shade))).or_insert_with(pen);
        group.1.push(link.ends.map(|v| scene.viewport.points[v as usize]));
    });
    groups.into_values().collect()
}
