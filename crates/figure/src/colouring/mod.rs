//! Which colour each vertex and edge gets.

mod classes;
mod scale;

use std::collections::HashMap;

use batchlayout_graph::Components;
use batchlayout_model::TextColumn;
use batchlayout_model::column::{Measures, Unit};
use batchlayout_model::look::{Look, Rgb, at, colours_of};
use batchlayout_model::values::Symbol;
use rayon::prelude::*;

use crate::palette::{MOST_NAMED, Theme};
use crate::text::shortened;
use crate::values::inner_range;
use crate::viewport::Viewport;
use crate::{ColorAs, ColorBy, Graph, Style, Subject};
use classes::are_codes;
use scale::Scale;

pub use classes::{Classes, NO_CLASS};

/// A place in the palette.
pub type Shade = u16;

/// The palette starts with the shades of the scale. Then come the neutral colour and that of a plain vertex.
pub const SHADES: usize = 64;
/// The shade of a row that has no value.
pub const NEUTRAL: Shade = SHADES as Shade;
/// The shade of a vertex where colour shows nothing.
pub const PLAIN: Shade = NEUTRAL + 1;
/// The default palette's later colours are paler, and go to the smallest classes.
const STRONG_COLOURS: usize = 10;
/// Past this many, a file's own colours lose their last bits, so that they fit the palette.
const MOST_EXACT_COLOURS: usize = 20_000;

/// What the legend calls the neutral colour.
pub const NO_VALUE: &str = "no value";

/// What the legend explains.
pub struct Key {
    /// The name of what colour shows.
    pub title: String,
    /// What the colours stand for.
    pub entries: Entries,
}

/// What a legend lists for colours.
#[allow(missing_docs, reason = "the names say it all")]
pub enum Entries {
    /// The values at the two ends, and whether some rows have none.
    Scale { ends: [String; 2], has_gaps: bool },
    /// A legend of classes, each with its name, its shade and its number.
    Classes(Vec<(String, Shade, u32)>),
}

/// The shades of all vertices, or of all edges.
#[derive(Default)]
pub struct Coding {
    /// The shade of each row.
    pub shades: Vec<Shade>,
    /// What the legend says of those shades.
    pub key: Option<Key>,
    /// The rows' classes, if colour shows classes.
    pub classes: Option<Classes>,
    /// The shades that the classes share.
    class_shades: std::ops::Range<Shade>,
}

/// The colours of a picture.
pub struct Colouring {
    /// The colour of each shade.
    pub palette: Vec<Rgb>,
    /// The shades of the vertices.
    pub vertices: Coding,
    /// Whether those are the file's own colours.
    pub is_own: bool,
    /// Where edges are coloured by length: the scale for their pixels.
    lengths: Option<Scale>,
}

impl Colouring {
    /// Colours the vertices by `color_by`, or else as the file does. What needs the viewport is left to [`complete`](Self::complete).
    pub fn new(
        subject: &Subject,
        color_by: Option<&ColorBy>,
        style: &Style,
        look: &Look,
        theme: &Theme,
    ) -> Self {
        let graph = subject.graph;
        let n = graph.vertex_count();
        let mut palette: Vec<Rgb> =
            (0..SHADES).map(|shade| theme.ramp(shade as f32 / (SHADES - 1) as f32)).collect();
        palette.extend([theme.neutral, theme.classes(1)[0]]);
        let mut colouring =
            Self { palette, vertices: Coding::default(), is_own: color_by.is_none(), lengths: None };
        let plain = |key: Option<Key>| Coding { shades: vec![PLAIN; n], key, ..Coding::default() };
        colouring.vertices = match color_by {
            _ if n == 0 => plain(None),
            None => colouring.by_colours((0..n).map(|v| at(&look.fills, v).or(at(&look.outlines, v))), theme),
            Some(ColorBy::EdgeLength) if graph.edge_count() > 0 => plain(Some(Key {
                title: "edge length".into(),
                entries: Entries::Scale { ends: Default::default(), has_gaps: false },
            })),
            Some(ColorBy::None | ColorBy::EdgeLength) => plain(None),
            Some(ColorBy::Degree) => {
                let degrees = Vec::from_iter((0..n).map(|v| graph.degree(v) as f64));
                by_scale("degree", &degrees, Scale::of_degrees(&degrees).within(style.color_range))
            }
            Some(ColorBy::Component) => {
                let names: TextColumn =
                    Components::of(graph).labels().iter().map(|label| (label + 1).to_string()).collect();
                colouring.by_column("component", &names, n, ColorAs::Classes, theme)
            }
            Some(choice @ (ColorBy::Attribute(name) | ColorBy::Categories(name))) => {
                let is_fixed = matches!(choice, ColorBy::Categories(_)) && style.color_as == ColorAs::Auto;
                let color_as = if is_fixed { ColorAs::Classes } else { style.color_as };
                match subject.vertices.attribute(name) {
                    // A vertex without edges is a group of its own, and not worth a colour.
                    Some(groups) if style.color_by.is_none() => {
                        let groups = groups.cells();
                        let group = |v: usize| if graph.degree(v) == 0 { "" } else { groups.get(v) };
                        colouring.by_class(name, Classes::new(n, group), "alone", theme)
                    }
                    Some(column) if style.color_range.is_some() => match column.measures(n) {
                        Ok(measures) => by_scale(
                            name,
                            &measures.values,
                            Scale::over(&measures, false).within(style.color_range),
                        ),
                        Err(_) => plain(None),
                    },
                    Some(column) => colouring.by_column(name, column, n, color_as, theme),
                    None => plain(None),
                }
            }
        };
        colouring
    }

    /// Gives the colour of a shade.
    pub fn rgb(&self, shade: Shade) -> Rgb {
        self.palette[usize::from(shade)]
    }

    /// Gives each of a column's first `count` rows a shade, by its class or on a scale.
    pub fn by_column(
        &mut self,
        name: &str,
        column: &TextColumn,
        count: usize,
        color_as: ColorAs,
        theme: &Theme,
    ) -> Coding {
        let names_a_class = |row: usize| theme.named.iter().any(|(name, _)| name == column.get(row));
        if color_as == ColorAs::Scale
            || (color_as == ColorAs::Auto && (theme.named.is_empty() || !(0..count).any(names_a_class)))
        {
            if let Some(measures) =
                column.measures(count).ok().filter(|measures| is_scale(name, measures, color_as))
            {
                let scale = Scale::over(&measures, theme.is_diverging);
                if scale.is_centred {
                    // An even number of shades has none in the very middle, where zero falls.
                    self.palette[SHADES / 2] = theme.ramp(0.5);
                }
                return by_scale(name, &measures.values, scale);
            }
            if let Some(colours) = colours_of(column, count) {
                return self.by_colours(colours.into_iter(), theme);
            }
        }
        self.by_class(name, Classes::of_column(column, count), NO_VALUE, theme)
    }

    /// Gives each row the shade of its own colour.
    pub fn by_colours(&mut self, colours: impl Iterator<Item = Option<Rgb>>, theme: &Theme) -> Coding {
        let mut known = HashMap::new();
        let mut shade = |colour: Rgb| {
            let colour =
                if known.len() < MOST_EXACT_COLOURS { colour } else { colour.map(|channel| channel | 15) };
            *known.entry(colour).or_insert_with(|| {
                self.palette.push(theme.made_visible(colour));
                (self.palette.len() - 1) as Shade
            })
        };
        Coding {
            shades: colours.map(|colour| colour.map_or(NEUTRAL, &mut shade)).collect(),
            ..Coding::default()
        }
    }

    /// The largest classes get the legend, and `without` names the rows that have none.
    fn by_class(&mut self, title: &str, classes: Classes, without: &str, theme: &Theme) -> Coding {
        let count = classes.names.len();
        let first = self.palette.len() as Shade;
        let own_colour =
            |class: &String| theme.named.iter().find(|(name, _)| name == class).map(|&(_, colour)| colour);
        let has_own_colours = classes.names.iter().take(MOST_NAMED).any(|class| own_colour(class).is_some());
        let mut colours =
            if has_own_colours { vec![theme.neutral; count.min(MOST_NAMED)] } else { theme.classes(count) };
        let listed = classes.largest_by_name(colours.len());
        if count <= colours.len() && (count <= STRONG_COLOURS || theme.is_chosen) {
            // In the legend's order, so that a class keeps its colour whatever its size, and a scale's steps rise.
            let in_order = colours.clone();
            listed.iter().zip(in_order).for_each(|(&class, colour)| colours[class] = colour);
        }
        for (colour, class) in colours.iter_mut().zip(&classes.names) {
            *colour = own_colour(class).unwrap_or(*colour);
        }
        let shade = |class: usize| first + (class % colours.len()) as Shade;
        let mut entries: Vec<_> =
            listed.iter().map(|&class| (classes.names[class].clone(), shade(class), class as u32)).collect();
        entries.extend(classes.of_rows.contains(&NO_CLASS).then(|| (without.into(), NEUTRAL, NO_CLASS)));
        let mut title = shortened(title);
        if count > colours.len() {
            title += &format!(" (largest {} of {count}; colours repeat)", colours.len());
        }
        let shades = classes
            .of_rows
            .iter()
            .map(|&class| if class == NO_CLASS { NEUTRAL } else { shade(class as usize) });
        let shades = shades.collect();
        self.palette.extend(colours);
        Coding {
            shades,
            key: Some(Key { title, entries: Entries::Classes(entries) }),
            classes: Some(classes),
            class_shades: first..self.palette.len() as Shade,
        }
    }

    /// Colours by length if that was chosen, and keeps a repeated colour from neighbouring classes.
    pub fn complete(&mut self, graph: &Graph, viewport: &Viewport, is_by_length: bool) {
        if is_by_length {
            self.by_length(graph, viewport);
        }
        let Coding { shades, classes: Some(classes), class_shades, .. } = &mut self.vertices else { return };
        if classes.names.len() > class_shades.len() {
            let colours = classes.colours_apart(class_shades.len(), graph, viewport);
            for (shade, &class) in
                shades.iter_mut().zip(&classes.of_rows).filter(|(_, class)| **class != NO_CLASS)
            {
                *shade = class_shades.start + colours[class as usize] as Shade;
            }
        }
    }

    /// Colours edges by length, and each vertex by the mean length of its edges.
    fn by_length(&mut self, graph: &Graph, viewport: &Viewport) {
        let n = graph.vertex_count();
        let row =
            |u: usize| graph.neighbours(u).iter().map(move |&v| f64::from(viewport.length(u, v as usize)));
        let mut sample: Vec<f64> = (0..n)
            .step_by((graph.edge_count() / 50_000).min(n / 1000) | 1)
            .flat_map(|u| row(u).take(2000))
            .collect();
        let rank = sample.len() / 100;
        let (Some([low, high]), Some(key)) = (inner_range(&mut sample, rank), &mut self.vertices.key) else {
            return;
        };
        // At least a factor of three, or the nearly equal edges of a mesh would look like noise.
        let scale = Scale::linear([low, high.max(3.0 * low).max(1e-9)]);
        key.entries =
            Entries::Scale { ends: scale.end_texts(1.0 / viewport.pixels_per_unit), has_gaps: false };
        self.vertices.shades = (0..n)
            .into_par_iter()
            .map(|u| scale.shade(row(u).sum::<f64>() / graph.degree(u) as f64))
            .collect();
        self.lengths = Some(scale);
    }

    /// Chooses the shade of an edge that has no colour of its own.
    #[inline]
    pub fn edge(&self, viewport: &Viewport, u: usize, v: usize) -> Shade {
        if let Some(scale) = &self.lengths {
            return scale.shade(viewport.length(u, v).into());
        }
        let a = self.vertices.shades[u];
        let b = self.vertices.shades[v];
        match a.max(b) {
            higher if higher < NEUTRAL => (a + b) / 2,
            higher if higher != PLAIN && a == b => a,
            _ => NEUTRAL,
        }
    }
}

/// Whether colour shows these as a scale, and not as classes.
pub fn is_scale(name: &str, measures: &Measures, color_as: ColorAs) -> bool {
    match (color_as, measures.unit) {
        (ColorAs::Scale, _) => true,
        (ColorAs::Classes, _) | (_, Unit::Truth) => false,
        (_, Unit::Number(Symbol::None)) => !are_codes(name, &measures.values),
        _ => true,
    }
}

fn by_scale(title: &str, values: &[f64], scale: Scale) -> Coding {
    let title = format!("{}{}", shortened(title), if scale.logarithmic { " (log)" } else { "" });
    let entries =
        Entries::Scale { ends: scale.end_texts(1.0), has_gaps: values.iter().any(|value| value.is_nan()) };
    Coding {
        shades: values.iter().map(|&value| scale.shade(value)).collect(),
        key: Some(Key { title, entries }),
        ..Coding::default()
    }
}
