//! SVG, with coordinates in whole tenths of a pixel.

use std::fmt::Write as _;
use std::io::{self, Write};

use batchlayout_figure::items::{HALO, Item, Outline, Paint, Pen, Step, Text};
use batchlayout_figure::texture::{LINES_PER_PATH, lines_by_pen};
use batchlayout_figure::{Point, Scene};

use crate::markup::{css, escaped};

pub(crate) fn tenths(pixels: f32) -> i64 {
    (pixels * 10.0).round() as i64
}

pub(crate) fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    let width = scene.viewport.width;
    let height = scene.viewport.height;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" viewBox="0 0 {width}0 {height}0">"#
    )?;
    if !scene.title().is_empty() {
        writeln!(out, "<title>{}</title>", escaped(scene.title()))?;
    }
    if !scene.theme.is_transparent {
        writeln!(out, r#"<rect width="100%" height="100%" fill="{}"/>"#, css(scene.theme.paper))?;
    }
    scene.backdrop.iter().try_for_each(|item| write_item(item, out))?;
    scene.strand_items(usize::MAX).iter().try_for_each(|item| write_item(item, out))?;
    texture(scene, out)?;
    scene.strokes.iter().flatten().try_for_each(|item| write_item(item, out))?;
    dots(scene, out)?;
    let own = scene.font_family().map(|name| format!("'{}',", name.replace(['\'', '\\'], "")));
    let families = escaped(&own.unwrap_or_default());
    writeln!(
        out,
        r#"<g font-family="{families}DejaVu Sans,Verdana,sans-serif" text-anchor="middle" stroke-linejoin="round">"#
    )?;
    scene.items.iter().chain(&scene.names).try_for_each(|item| write_item(item, out))?;
    writeln!(out, "</g>\n</svg>")
}

fn texture(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    for (pen, lines) in lines_by_pen(scene) {
        writeln!(out, "<g{}>", paints(None, Some(pen)))?;
        for path in lines.chunks(LINES_PER_PATH) {
            write!(out, r#"<path d=""#)?;
            for [[x, y], [to_x, to_y]] in path.iter().map(|ends| ends.map(|end| end.map(tenths))) {
                write!(out, "M{x} {y}l{}{}{}", to_x - x, if to_y < y { "" } else { " " }, to_y - y)?;
            }
            writeln!(out, r#""/>"#)?;
        }
        writeln!(out, "</g>")?;
    }
    Ok(())
}

fn dots(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    let look = |&v: &usize| (scene.dot_colour(v), scene.rim_width(v));
    for run in scene.dots().chunk_by(|a, b| look(a) == look(b)) {
        let (colour, ring) = look(&run[0]);
        let stroke = Some(Pen::new(scene.ring_colour(run[0]), ring)).filter(|_| ring > 0.0);
        writeln!(out, "<g{}>", paints(Some(colour.into()), stroke))?;
        for &v in run {
            let [x, y] = scene.viewport.points[v].map(tenths);
            writeln!(
                out,
                r#"<circle cx="{x}" cy="{y}" r="{}"/>"#,
                tenths(scene.shapes.marks[v].half[0] + ring / 2.0)
            )?;
        }
        writeln!(out, "</g>")?;
    }
    Ok(())
}

fn paints(fill: Option<Paint>, stroke: Option<Pen>) -> String {
    let painted = |name: &str, paint: Paint| match paint.opacity {
        1.0.. => format!(r#" {name}="{}""#, css(paint.colour)),
        opacity => format!(r#" {name}="{}" {name}-opacity="{opacity:.2}""#, css(paint.colour)),
    };
    let mut text = fill.map_or(r#" fill="none""#.into(), |paint| painted("fill", paint));
    if let Some(pen) = stroke {
        let _ = write!(text, r#"{} stroke-width="{}""#, painted("stroke", pen.paint), tenths(pen.width));
        if let Some([dash, gap]) = pen.pattern() {
            let _ = write!(text, r#" stroke-dasharray="{} {}""#, tenths(dash), tenths(gap));
        }
    }
    text
}

pub(crate) fn path_data(steps: &[Step]) -> String {
    let command = |letter: char, points: &[Point]| {
        let numbers: Vec<String> = points.as_flattened().iter().map(|&c| tenths(c).to_string()).collect();
        format!("{letter}{}", numbers.join(" "))
    };
    let step = |step: &Step| match step {
        Step::Move(to) => command('M', &[*to]),
        Step::Line(to) => command('L', &[*to]),
        Step::Quad(points) => command('Q', points),
        Step::Cubic(points) => command('C', points),
        Step::Close => "Z".into(),
    };
    steps.iter().map(step).collect()
}

fn element(outline: &Outline) -> String {
    match outline {
        Outline::Ellipse { at, half } => match [at[0], at[1], half[0], half[1]].map(tenths) {
            [x, y, across, down] if across == down => format!(r#"circle cx="{x}" cy="{y}" r="{across}""#),
            [x, y, across, down] => format!(r#"ellipse cx="{x}" cy="{y}" rx="{across}" ry="{down}""#),
        },
        Outline::Rectangle { at, half, corner } => {
            let [x, y, width, height] =
                [at[0] - half[0], at[1] - half[1], 2.0 * half[0], 2.0 * half[1]].map(tenths);
            format!(r#"rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{}""#, tenths(*corner))
        }
        Outline::Path(steps) => format!(r#"path d="{}""#, path_data(steps)),
    }
}

fn write_item(item: &Item, out: &mut dyn Write) -> io::Result<()> {
    match item {
        Item::Shape { outline, fill, stroke } => {
            writeln!(out, "<{}{}/>", element(outline), paints(*fill, *stroke))
        }
        Item::Text(text) => write_text(text, out),
        Item::Link { address, items, .. } => {
            writeln!(out, r#"<a href="{}">"#, escaped(address))?;
            items.iter().try_for_each(|item| write_item(item, out))?;
            writeln!(out, "</a>")
        }
    }
}

/// Writes a text by its middle, so that it stays centred in a font of other widths.
fn write_text(text: &Text, out: &mut dyn Write) -> io::Result<()> {
    let [x, y, size] = [text.at[0] + text.size * text.line.width / 2.0, text.at[1], text.size].map(tenths);
    let direction = if text.line.is_right_to_left { r#" direction="rtl""# } else { "" };
    let paint = paints(Some(text.colour.into()), None);
    let rest = format!(
        r#"x="{x}" y="{y}" font-size="{size}"{paint}{direction}>{}</text>"#,
        escaped(&text.line.text)
    );
    let Some(halo) = text.halo else { return writeln!(out, "<text {rest}") };
    // Many renderers lack `paint-order`, so the halo is a copy below the text. Its id is a hash (FNV-1a), so that pictures can
    // share a page.
    let id = rest
        .bytes()
        .fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    writeln!(
        out,
        r##"<use xlink:href="#t{id:x}"{}/>"##,
        paints(None, Some(Pen::new(halo, HALO * text.size)))
    )?;
    writeln!(out, r#"<text id="t{id:x}" {rest}"#)
}
