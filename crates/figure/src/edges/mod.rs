//! How each edge is drawn: its width, colour, arrowheads, and place among those with the same ends.

mod widths;

use std::borrow::Cow;

use batchlayout_model::TextColumn;
use batchlayout_model::look::{Dash, EdgeLook, Rgb, at};
use rayon::prelude::*;

use crate::colouring::{Colouring, Key, Shade};
use crate::palette::Theme;
use crate::{ColorAs, Error, Style, Subject};

pub use widths::Widths;

/// Up to this many edges can be drawn one by one, with curves and arrowheads. More are a texture of straight lines.
const MOST_STROKES: usize = 40_000;

/// An edge as a picture draws it.
#[derive(Clone, Copy)]
pub struct Link {
    /// The edge's source and target.
    pub ends: [u32; 2],
    /// The edge's own shade. Without one, it follows from the ends.
    pub shade: Option<Shade>,
    /// The factor on the usual width.
    pub width: f32,
    /// The edge's strength, from 0 for the weakest to 1, where width shows a measure.
    pub strength: Option<f32>,
    /// Whether there is an arrowhead at the source and at the target.
    pub heads: [bool; 2],
    /// The pattern of its line.
    pub dash: Dash,
    /// Whether it is left out of the picture.
    pub is_hidden: bool,
    /// Its number among the edges with the same ends, and their count.
    pub lane: [u32; 2],
}

impl Link {
    /// Makes an edge without a direction or a look of its own.
    pub fn plain(ends: [u32; 2]) -> Self {
        Self {
            ends,
            shade: None,
            width: 1.0,
            strength: None,
            heads: [false; 2],
            dash: Dash::Solid,
            is_hidden: false,
            lane: [0, 1],
        }
    }

    /// In a texture, its ink beside that of a plain link.
    #[inline]
    pub fn ink(&self) -> f32 {
        self.opacity(0.5) / 0.5 * self.width
    }

    /// Where an edge of middling strength has the opacity `usual`.
    pub fn opacity(&self, usual: f32) -> f32 {
        let weakest = (0.3 + 0.4 * usual) * usual;
        let strongest = (1.7 * usual).min(0.95);
        self.strength.map_or(usual, |strength| weakest + strength * (strongest - weakest))
    }
}

/// The edges of a picture.
#[derive(Default)]
pub struct Links {
    /// `None` for the graph's own edges, all alike.
    pub list: Option<Vec<Link>>,
    /// What the legend says of their colours.
    pub colour_key: Option<Key>,
    /// The edges' widths, if those show an attribute.
    pub widths: Option<Widths>,
}

pub(crate) fn check(subject: &Subject, style: &Style) -> Result<(), Error> {
    if let Some(name) = &style.edge_color_by {
        column(subject, name)?;
    }
    chosen_labels(subject, style)?;
    if style.routes == Some(true) && subject.edge_count() > MOST_STROKES {
        let count = subject.edge_count();
        return Err(Error::Values(format!(
            "{count} edges are more than the {MOST_STROKES} that `edges=routed` can take"
        )));
    }
    style.edge_width_by.as_ref().map_or(Ok(()), |_| Widths::of(subject, style).map(drop))
}

/// The graph's weights, as an attribute of the drawn edges.
pub fn weight_column(subject: &Subject) -> Option<TextColumn> {
    Some(widths::weights(subject)?.iter().map(|&weight| (weight as f32).to_string()).collect())
}

/// An attribute of the edges, or the graph's weights.
pub(crate) fn column<'a>(subject: &Subject<'a>, name: &str) -> Result<Cow<'a, TextColumn>, Error> {
    match subject.required_edge_attribute(name) {
        Err(error) if name == "weight" => weight_column(subject).map(Cow::Owned).ok_or(error),
        column => column.map(Cow::Borrowed),
    }
}

impl Links {
    /// Gives each edge of the subject its look.
    pub fn new(
        subject: &Subject,
        style: &Style,
        colouring: &mut Colouring,
        theme: &Theme,
    ) -> Result<Self, Error> {
        let count = subject.edge_count();
        let widths = Widths::of(subject, style)?;
        // A look is in the order of the edges as they were given.
        let plain = EdgeLook::default();
        let look = if subject.edges.is_some() { &subject.look.edges } else { &plain };
        let coding = match &style.edge_color_by {
            Some(name) => {
                let values = column(subject, name)?;
                colouring.by_column(name, &values, count, ColorAs::Auto, theme)
            }
            None => {
                let visible = |own: &Option<Rgb>| own.filter(|&own| !theme.hides(theme.made_visible(own)));
                colouring
                    .by_colours(look.colours.iter().filter(|_| style.color_by.is_none()).map(visible), theme)
            }
        };
        let is_plain = widths.is_none() && coding.shades.is_empty() && look.widths.is_empty();
        if count > MOST_STROKES && is_plain {
            return Ok(Self::default());
        }
        let link = |(edge, ends): (usize, [u32; 2])| {
            batchlayout_graph::watch::checkpoint_at(edge);
            let is_directed = subject.edges.as_ref().is_some_and(|edges| edges.is_directed(edge));
            let strength = widths.as_ref().map(|widths| widths.strengths[edge]);
            Link {
                shade: coding.shades.get(edge).copied(),
                width: strength
                    .map(Widths::factor)
                    .or(at(&look.widths, edge)
                        .map(|width| if width > 0.0 { width.clamp(0.3, 10.0) } else { 0.0 }))
                    .unwrap_or(1.0),
                heads: at(&look.heads, edge).unwrap_or([false, is_directed]),
                dash: at(&look.dashes, edge).unwrap_or_default(),
                is_hidden: at(&look.are_hidden, edge).is_some(),
                strength,
                ..Link::plain(ends)
            }
        };
        let mut list: Vec<Link> = ends(subject).into_iter().enumerate().map(link).collect();
        if count <= MOST_STROKES {
            number_lanes(&mut list);
        }
        Ok(Self { list: Some(list), colour_key: coding.key, widths })
    }

    /// Tells whether the edges are few enough to be drawn one by one.
    pub fn may_be_strokes(&self) -> bool {
        self.list.as_ref().is_some_and(|list| list.len() <= MOST_STROKES)
    }

    /// Whether anything would be lost in a texture of straight lines.
    pub fn have_detail(&self) -> bool {
        let has_detail = |link: &Link| {
            link.heads != [false; 2]
                || link.lane[1] > 1
                || link.ends[0] == link.ends[1]
                || link.dash != Dash::Solid
        };
        self.list.iter().flatten().any(has_detail)
    }

    /// Each vertex that has loops, with the first of them.
    pub fn loops(&self) -> impl Iterator<Item = (usize, usize)> {
        let links = self.list.iter().flatten().enumerate().filter(|_| self.may_be_strokes());
        let is_first = |link: &Link| link.ends[0] == link.ends[1] && link.lane[0] == 0 && !link.is_hidden;
        links.filter(move |(_, link)| is_first(link)).map(|(edge, link)| (link.ends[0] as usize, edge))
    }
}

/// Lists the source and the target of each edge that a picture shows.
pub fn ends(subject: &Subject) -> Vec<[u32; 2]> {
    subject
        .edges
        .as_ref()
        .map_or_else(|| subject.graph.edges().map(Into::into).collect(), |edges| edges.ends.to_vec())
}

fn number_lanes(links: &mut [Link]) {
    let key = |(i, link): (usize, &Link)| {
        let [u, v] = link.ends;
        ([u.min(v), u.max(v)], u > v, i)
    };
    let mut keys: Vec<_> = links.par_iter().enumerate().map(key).collect();
    keys.par_sort_unstable();
    for bundle in keys.chunk_by(|a, b| a.0 == b.0).filter(|bundle| bundle.len() > 1) {
        for (number, &(_, _, i)) in bundle.iter().enumerate() {
            links[i].lane = [number as u32, bundle.len() as u32];
        }
    }
}

/// The attribute that the style chooses for the edges' labels; an empty one for `none`.
pub(crate) fn chosen_labels(subject: &Subject, style: &Style) -> Result<Option<TextColumn>, Error> {
    Ok(match style.edge_label_by.as_deref() {
        None => None,
        Some("none") => Some(TextColumn::default()),
        Some(name) => Some(column(subject, name.strip_prefix("attribute:").unwrap_or(name))?.into_owned()),
    })
}
