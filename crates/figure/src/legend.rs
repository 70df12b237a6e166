//! The heading above the graph, and the legend below it.

use crate::colouring::{Entries, Key, NEUTRAL, NO_VALUE, SHADES, Shade};
use crate::edges::Widths;
use crate::items::{Item, Outline, Paint, Pen, Step};
use crate::plan::Plan;
use crate::text::{Typesetter, shortened};

/// The legend's text has so many pixels at the default size.
const TEXT: f32 = 22.0;
const HEADING: f32 = 36.0;
/// A row of the legend is so many ems high.
const ROW: f32 = 1.6;

#[derive(Default)]
pub(crate) struct Strip {
    pub items: Vec<Item>,
    pub height: f32,
}

pub(crate) fn heading(plan: &Plan, typesetter: &mut Typesetter, width: f32, unit: f32) -> Strip {
    let Some(text) = plan.style.heading.as_deref().filter(|text| !text.trim().is_empty()) else {
        return Strip::default();
    };
    let block = typesetter.block(text, 0.9 * width / (HEADING * unit));
    let [across, down] = block.size();
    let size = (HEADING * unit).min(0.96 * width / across);
    let centre = [width / 2.0, size * (0.7 + down / 2.0)];
    Strip {
        items: typesetter.items(&block, centre, size, plan.theme.text, None).collect(),
        height: (size * (0.8 + down)).ceil(),
    }
}

/// Each key starts a row, and its entries flow from left to right.
pub(crate) fn legend(plan: &Plan, typesetter: &mut Typesetter, width: f32, top: f32, unit: f32) -> Strip {
    let size = TEXT * unit;
    let rows = if plan.style.hides_legend { Vec::new() } else { rows(plan, size) };
    let mut strip = Strip::default();
    let mut middle = top + size * (0.8 - ROW);
    for row in rows {
        let mut x = f32::INFINITY;
        let largest =
            row.iter().map(|(swatch, _)| if let Swatch::Size(radius) = swatch { *radius } else { 0.0 });
        let more = (largest.fold(0.0, f32::max) - 0.6 * size).max(0.0);
        middle += more;
        for (swatch, text) in row {
            let block = typesetter.block(&text, f32::INFINITY);
            let text_width = size * block.size()[0];
            let lead = swatch.width(size);
            if x + lead + text_width > width - size {
                x = size;
                middle += ROW * size;
            }
            swatch.draw(plan, [x, middle], size, &mut strip.items);
            strip.items.extend(typesetter.items(
                &block,
                [x + lead + text_width / 2.0, middle],
                size,
                plan.theme.text,
                None,
            ));
            x += lead + text_width + if lead == 0.0 { 0.5 * size } else { size };
            strip.height = (middle + more - top + 1.2 * size).ceil();
        }
        middle += more;
    }
    if let Some(text) = plan.style.caption.as_deref().filter(|text| !text.trim().is_empty()) {
        let block = typesetter.block(text, width / size - 2.0);
        let [across, down] = block.size().map(|ems| ems * size);
        let centre = [size + across / 2.0, top + strip.height + down / 2.0];
        let centre = if block.lines.len() > 1 { [width / 2.0, centre[1]] } else { centre };
        strip.items.extend(typesetter.items(&block, centre, size, plan.theme.text, None));
        strip.height += (down + 0.6 * size).ceil();
    }
    strip
}

enum Swatch {
    None,
    Dot(Shade),
    /// A ring of this radius.
    Size(f32),
    Line {
        shade: Shade,
        width: f32,
        opacity: f32,
    },
    Scale,
}

fn rows(plan: &Plan, size: f32) -> Vec<Vec<(Swatch, String)>> {
    let of_key = |key: &Key, swatch: &dyn Fn(Shade) -> Swatch| match &key.entries {
        Entries::Scale { ends: [low, high], has_gaps } => {
            let scale = [(Swatch::None, format!("{}:  {low}", key.title)), (Swatch::Scale, high.clone())];
            scale.into_iter().chain(has_gaps.then(|| (swatch(NEUTRAL), NO_VALUE.into()))).collect()
        }
        Entries::Classes(entries) => {
            let entries = entries.iter().map(|(name, shade, _)| (swatch(*shade), shortened(name)));
            [(Swatch::None, format!("{}:", key.title))].into_iter().chain(entries).collect()
        }
    };
    let mut rows = Vec::new();
    let colour_key = plan.colouring.vertices.key.iter().filter(|_| !plan.hides_colour_key);
    rows.extend(colour_key.map(|key| of_key(key, &Swatch::Dot)));
    if let Some((title, ends)) = &plan.size_key {
        let ends = ends.iter().map(|(text, v)| (Swatch::Size(plan.shapes.marks[*v].half[0]), text.clone()));
        rows.push([(Swatch::None, format!("{}:", shortened(title)))].into_iter().chain(ends).collect());
    }
    if plan.style.hides_edges {
        return rows;
    }
    let line = |shade: Shade| Swatch::Line { shade, width: 0.18 * size, opacity: 1.0 };
    rows.extend(plan.links.colour_key.iter().map(|key| of_key(key, &line)));
    if let Some(Widths { title, ends, .. }) = &plan.links.widths {
        let usual = plan.line_width();
        let sample = |strength: f32| Swatch::Line {
            shade: NEUTRAL,
            width: usual * Widths::factor(strength),
            opacity: 0.4 + 0.55 * strength,
        };
        let title = (Swatch::None, format!("{}:", shortened(title)));
        rows.push(vec![title, (sample(0.0), ends[0].clone()), (sample(1.0), ends[1].clone())]);
    }
    rows
}

impl Swatch {
    fn step(size: f32) -> f32 {
        (0.14 * size).round().max(1.0)
    }

    /// Measures the entry, with the gap after it.
    fn width(&self, size: f32) -> f32 {
        match self {
            Self::None => 0.0,
            Self::Dot(_) => 1.2 * size,
            Self::Size(radius) => 2.0 * radius + 0.4 * size,
            Self::Line { .. } => 2.2 * size,
            Self::Scale => SHADES as f32 * Self::step(size) + 0.5 * size,
        }
    }

    fn draw(&self, plan: &Plan, [x, y]: [f32; 2], size: f32, items: &mut Vec<Item>) {
        let colour = |shade: Shade| plan.colouring.rgb(shade);
        match *self {
            Self::None => {}
            Self::Dot(shade) => {
                items.push(Item::filled(
                    Outline::Ellipse { at: [x + 0.42 * size, y], half: [0.42 * size; 2] },
                    colour(shade),
                ));
            }
            Self::Size(radius) => {
                let ring = Outline::Ellipse { at: [x + radius, y], half: [radius; 2] };
                items.push(Item::stroked(ring.steps(), Pen::new(plan.theme.neutral, 0.07 * size)));
            }
            Self::Line { shade, width, opacity } => {
                let pen = Pen::new(Paint { colour: colour(shade), opacity }, width);
                items.push(Item::stroked(vec![Step::Move([x, y]), Step::Line([x + 1.8 * size, y])], pen));
            }
            Self::Scale => {
                // Each shade runs on under the next, so that no seam shows between them.
                let step = Self::step(size);
                let right = x.round() + SHADES as f32 * step;
                for shade in 0..SHADES as Shade {
                    let across = step.min((right - x.round() - f32::from(shade) * step) / 2.0);
                    let at = [x.round() + f32::from(shade) * step + across, y.round()];
                    let half = [across, (0.4 * size).round()];
                    items.push(Item::filled(Outline::Rectangle { at, half, corner: 0.0 }, colour(shade)));
                }
            }
        }
    }
}
