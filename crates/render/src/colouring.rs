//! Which colour each vertex and edge gets.

use std::collections::HashMap;

use batchlayout_graph::Components;
use rayon::prelude::*;

use crate::frame::Frame;
use crate::palette::{Rgb, Theme};
use crate::style::numbers;
use crate::{ColorBy, Graph, Vertices, inner_range};

/// The shades of a scale. The palette's next entry is the neutral colour.
pub(crate) const SHADES: usize = 64;
pub(crate) const NEUTRAL: u8 = SHADES as u8;

/// What the legend explains.
pub(crate) enum Key {
    None,
    /// The values at the two ends.
    Scale([String; 2]),
    Categories(Vec<(String, u8)>),
}

pub(crate) struct Colouring {
    pub palette: Vec<Rgb>,
    /// Each vertex's place in the palette.
    pub shades: Vec<u8>,
    pub title: String,
    pub key: Key,
    /// Where edges are coloured by length: the scale for their pixels.
    lengths: Option<Scale>,
}

#[derive(Clone, Copy)]
struct Scale {
    ends: [f64; 2],
    logarithmic: bool,
}

impl Scale {
    #[inline]
    fn shade(&self, value: f64) -> u8 {
        // A float's bits are a piecewise linear logarithm, and the same on every machine.
        let level = |x: f64| if self.logarithmic { x.max(self.ends[0]).to_bits() as f64 } else { x / 2.0 };
        let share = (level(value) - level(self.ends[0])) / (level(self.ends[1]) - level(self.ends[0]));
        if value.is_nan() { NEUTRAL } else { ((share * SHADES as f64) as u8).min(NEUTRAL - 1) }
    }

    fn key(&self, factor: f64) -> Key {
        let short = |x: f64| match format!("{x:.2e}") {
            _ if x.fract() == 0.0 && x.abs() < 1e9 => x.to_string(),
            rounded if (1e-3..1e6).contains(&x.abs()) => rounded.parse().unwrap_or(x).to_string(),
            rounded => rounded,
        };
        Key::Scale(self.ends.map(|end| short(end * factor)))
    }
}

impl Colouring {
    /// All but edge lengths, which need the frame, and that needs the legend's height.
    pub fn new(graph: &Graph, vertices: &Vertices, color_by: &ColorBy, theme: &Theme) -> Self {
        let n = graph.vertex_count();
        let mut palette: Vec<Rgb> =
            (0..SHADES).map(|shade| theme.ramp(shade as f32 / (SHADES - 1) as f32)).collect();
        palette.push(theme.neutral);
        palette.extend(theme.categories);
        let mut colouring = Self {
            palette,
            shades: vec![NEUTRAL + 1; n],
            title: String::new(),
            key: Key::None,
            lengths: None,
        };
        match color_by {
            _ if n == 0 => {}
            ColorBy::EdgeLength if graph.edge_count() > 0 => {
                (colouring.title, colouring.key) = ("edge length".into(), Key::Scale(Default::default()))
            }
            ColorBy::None | ColorBy::EdgeLength => {}
            ColorBy::Degree => {
                colouring.by_number("degree", (0..n).map(|v| graph.degree(v) as f64).collect())
            }
            ColorBy::Component => {
                let names: Vec<String> =
                    Components::of(graph).labels().iter().map(|label| (label + 1).to_string()).collect();
                colouring.by_category("component", |v| &names[v], theme);
            }
            ColorBy::Attribute(name) | ColorBy::Categories(name) => {
                let Some(column) = vertices.attribute(name) else { return colouring };
                let may_be_scale = matches!(color_by, ColorBy::Attribute(_));
                match numbers(column, n).filter(|values| may_be_scale && !are_codes(name, values, theme)) {
                    Some(values) => colouring.by_number(name, values),
                    None => colouring.by_category(name, |v| column.get(v), theme),
                }
            }
        }
        colouring
    }

    fn by_number(&mut self, title: &str, values: Vec<f64>) {
        let mut known: Vec<f64> = values.iter().copied().filter(|value| !value.is_nan()).collect();
        let mut ends = inner_range(&mut known, 0).unwrap_or_default();
        let logarithmic = title == "degree" || (ends[0] > 0.0 && ends[1] > 1000.0 * ends[0]);
        if title == "degree" && ends[0] == 0.0 {
            ends = [1.0, ends[1].max(1.0)];
        }
        let scale = Scale { ends, logarithmic: logarithmic && ends[0] > 0.0 };
        self.shades = values.iter().map(|&value| scale.shade(value)).collect();
        self.title = format!("{title}{}", if scale.logarithmic { " (log)" } else { "" });
        self.key = scale.key(1.0);
    }

    /// The commonest categories get the colours and the legend. Further ones reuse the colours, as neighbouring
    /// groups are still told apart that way.
    fn by_category<'a>(&mut self, title: &str, category: impl Fn(usize) -> &'a str, theme: &Theme) {
        let mut counts = HashMap::new();
        (0..self.shades.len())
            .map(&category)
            .filter(|name| !name.is_empty())
            .for_each(|name| *counts.entry(name).or_insert(0usize) += 1);
        let mut ranked: Vec<_> = counts.into_iter().collect();
        ranked.sort_unstable_by_key(|&(name, count)| (std::cmp::Reverse(count), name.len(), name));
        let colours = theme.categories.len();
        let shades: HashMap<&str, u8> = ranked
            .iter()
            .enumerate()
            .map(|(rank, (name, _))| (*name, NEUTRAL + 1 + (rank % colours) as u8))
            .collect();
        self.shades
            .iter_mut()
            .enumerate()
            .for_each(|(v, shade)| *shade = shades.get(category(v)).copied().unwrap_or(NEUTRAL));
        let mut entries: Vec<_> =
            ranked.iter().take(colours).map(|(name, _)| (name.to_string(), shades[name])).collect();
        entries.extend(self.shades.contains(&NEUTRAL).then(|| ("no value".into(), NEUTRAL)));
        let repeats = if ranked.len() > colours {
            format!(" (largest {colours} of {}; colours repeat)", ranked.len())
        } else {
            String::new()
        };
        self.title = format!("{}{repeats}", crate::font::shortened(title));
        self.key = Key::Categories(entries);
    }

    /// Colours edges by length, and each vertex by the mean length of its edges.
    pub fn by_length(&mut self, graph: &Graph, frame: &Frame) {
        let n = graph.vertex_count();
        let row = |u: usize| graph.neighbours(u).iter().map(move |&v| f64::from(frame.length(u, v as usize)));
        let mut sample: Vec<f64> = (0..n)
            .step_by((graph.edge_count() / 50_000).min(n / 1000) | 1)
            .flat_map(|u| row(u).take(2000))
            .collect();
        let rank = sample.len() / 100;
        let Some([low, high]) = inner_range(&mut sample, rank) else { return };
        // At least a factor of three, or the nearly equal edges of a mesh would look like noise.
        let scale = Scale { ends: [low, high.max(3.0 * low).max(1e-9)], logarithmic: false };
        self.shades = (0..n)
            .into_par_iter()
            .map(|u| scale.shade(row(u).sum::<f64>() / graph.degree(u) as f64))
            .collect();
        self.key = scale.key(1.0 / frame.pixels_per_unit);
        self.lengths = Some(scale);
    }

    #[inline]
    pub fn edge(&self, frame: &Frame, u: usize, v: usize) -> u8 {
        let a = self.shades[u];
        let b = self.shades[v];
        match (&self.lengths, &self.key) {
            (Some(scale), _) => scale.shade(frame.length(u, v).into()),
            (_, Key::Scale(_)) if a.max(b) < NEUTRAL => (a + b) / 2,
            (_, Key::Categories(_)) if a == b => a,
            _ => NEUTRAL,
        }
    }
}

/// Whether whole numbers name groups rather than measure something: they are few, or the name says so.
fn are_codes(name: &str, values: &[f64], theme: &Theme) -> bool {
    let known = || values.iter().filter(|value| !value.is_nan());
    let distinct: std::collections::HashSet<u64> = known().map(|value| value.to_bits()).collect();
    let names_groups = ["communit", "cluster", "group", "class", "partition", "block"]
        .iter()
        .any(|word| name.to_lowercase().contains(word));
    known().all(|value| value.fract() == 0.0) && (distinct.len() <= theme.categories.len() || names_groups)
}
