//! SVG, with coordinates in whole tenths of a pixel and edges gathered into paths by colour.

use std::io::{self, Write};

use crate::escape_markup;
use crate::font::Text;
use crate::palette::css;
use crate::scene::Scene;

/// Edges within one path do not darken each other, so paths are short enough for density to show.
const EDGES_PER_PATH: usize = 40;

fn tenths(pixels: f32) -> i64 {
    (pixels * 10.0).round() as i64
}

pub(crate) fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    let width = scene.frame.width;
    let height = scene.frame.height;
    let paper = css(scene.theme.paper);
    let colour = |shade: u8| css(scene.colouring.palette[usize::from(shade)]);
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width}0 {height}0">"#
    )?;
    if !scene.title.is_empty() {
        writeln!(out, "<title>{}</title>", escape_markup(&scene.title))?;
    }
    if !scene.transparent {
        writeln!(out, r#"<rect width="100%" height="100%" fill="{paper}"/>"#)?;
    }
    edges(scene, out)?;

    let mut open = None;
    for v in scene.discs() {
        let [x, y] = scene.frame.points[v].map(tenths);
        let radius = scene.radii[v];
        let look = (scene.colouring.shades[v], tenths(scene.ring(radius)));
        if open != Some(look) {
            let close = if open.replace(look).is_some() { "</g>" } else { "" };
            writeln!(
                out,
                r#"{close}<g fill="{}" stroke="{paper}" stroke-width="{}">"#,
                colour(look.0),
                look.1
            )?;
        }
        writeln!(out, r#"<circle cx="{x}" cy="{y}" r="{}"/>"#, tenths(radius) + look.1 / 2)?;
    }
    let close = if open.is_some() { "</g>" } else { "" };
    let font = r#"font-family="DejaVu Sans,Verdana,sans-serif" stroke-linejoin="round" paint-order="stroke""#;
    writeln!(
        out,
        r#"{close}<g {font} fill="{}" stroke="{paper}" stroke-width="{}">"#,
        css(scene.theme.text),
        tenths(4.0 * scene.frame.unit)
    )?;
    for Text { content, at, size } in scene.labels.iter().chain(&scene.legend.texts) {
        writeln!(
            out,
            r#"<text x="{}" y="{}" font-size="{}">{}</text>"#,
            tenths(at[0]),
            tenths(at[1]),
            tenths(*size),
            escape_markup(content)
        )?;
    }
    writeln!(out, "</g>")?;
    for &(area, shade) in &scene.legend.swatches {
        let [x, y, width, height] = area.map(tenths);
        writeln!(
            out,
            r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{}"/>"#,
            colour(shade)
        )?;
    }
    writeln!(out, "</svg>")
}

fn edges(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    let frame = &scene.frame;
    let mut by_shade = vec![Vec::new(); scene.colouring.palette.len()];
    let mut length = 0.0;
    for (u, v) in scene.graph.edges().map(|(u, v)| (u as usize, v as usize)) {
        by_shade[usize::from(scene.colouring.edge(frame, u, v))].push([frame.points[u], frame.points[v]]);
        length += f64::from(frame.length(u, v).min(frame.width as f32));
    }
    // The more of the image the edges would cover, the fainter each is.
    let opacity = (0.25 / (length / (frame.width * frame.height) as f64).sqrt()).clamp(0.03, 0.85);
    writeln!(
        out,
        r#"<g fill="none" stroke-width="{}" stroke-opacity="{opacity:.2}">"#,
        tenths(scene.line_width)
    )?;
    for (edges, &colour) in
        by_shade.iter().zip(&scene.colouring.palette).rev().filter(|(edges, _)| !edges.is_empty())
    {
        writeln!(out, r#"<g stroke="{}">"#, css(colour))?;
        for path in edges.chunks(EDGES_PER_PATH) {
            write!(out, r#"<path d=""#)?;
            for [[x, y], [to_x, to_y]] in path.iter().map(|ends| ends.map(|end| end.map(tenths))) {
                write!(out, "M{x} {y}l{}{}{}", to_x - x, if to_y < y { "" } else { " " }, to_y - y)?;
            }
            writeln!(out, r#""/>"#)?;
        }
        writeln!(out, "</g>")?;
    }
    writeln!(out, "</g>")
}
