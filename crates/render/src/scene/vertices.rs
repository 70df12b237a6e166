//! The vertices and their labels, as things to draw.

use batchlayout_graph::look::{Card, FONT_SIZE, Form, RING_GAP, Rgb, at};

use super::Scene;
use crate::colouring::{NEUTRAL, PLAIN};
use crate::drawing::{Item, Pen};
use crate::geometry::around;
use crate::marks::Mark;
use crate::palette::{lightness, mix};

impl Scene<'_> {
    /// The dots that are drawn, large ones first so that they hide no small ones.
    pub fn dots(&self) -> Vec<usize> {
        if self.has_dots { self.largest_first() } else { Vec::new() }
    }

    fn largest_first(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.marks.len()).filter(|&v| self.marks[v].half[0] > 0.0).collect();
        order.sort_by(|&a, &b| self.marks[b].half[0].total_cmp(&self.marks[a].half[0]));
        order
    }

    /// The width of what lies around a mark: the ring of paper that sets a dot off from its edges, or half of an outline.
    pub fn rim_width(&self, v: usize) -> f32 {
        match self.marks[v].half[0] {
            _ if self.has_cards => self.font_size / FONT_SIZE / 2.0,
            3.5.. => 1.2 * self.unit,
            _ => 0.0,
        }
    }

    pub fn vertex_colour(&self, v: usize) -> Rgb {
        self.colouring.rgb(self.colouring.vertices.shades[v])
    }

    /// A file's colour that is nearly the paper's gets a ring that can be seen.
    pub fn ring_colour(&self, v: usize) -> Rgb {
        if self.theme.hides(self.vertex_colour(v)) { self.theme.neutral } else { self.theme.paper }
    }

    /// A card's fill and outline. A colour that shows a class is a tint, so that text can be read on it.
    pub fn card_colours(&self, v: usize) -> [Rgb; 2] {
        let theme = &self.theme;
        let ink = mix(theme.text, theme.paper, 0.15);
        match self.colouring.vertices.shades[v] {
            _ if self.colouring.is_own => [
                at(&self.look.fills, v).unwrap_or(theme.paper),
                at(&self.look.outlines, v).filter(|&own| !theme.hides(own)).unwrap_or(ink),
            ],
            NEUTRAL | PLAIN => [theme.paper, ink],
            _ if self.colouring.vertices.key.is_none() => [self.vertex_colour(v), ink],
            _ => [mix(self.vertex_colour(v), theme.paper, 0.62), self.vertex_colour(v)],
        }
    }

    fn card(&self, vertex: usize) -> Option<&Card> {
        Some(self.look.cards.as_ref()?.get(vertex))
    }

    pub fn card_text_colour(&self, v: usize) -> Rgb {
        let is_on_dark = lightness(self.card_colours(v)[0]) < 110.0;
        let own = self
            .card(v)
            .and_then(|card| card.font_colour)
            .filter(|_| self.colouring.is_own || self.style.color_by.is_none());
        own.unwrap_or(if is_on_dark { [0xff; 3] } else { [0x1b, 0x1f, 0x24] })
    }
}

pub(super) fn items(scene: &Scene) -> Vec<Item> {
    let mut items = Vec::new();
    if scene.has_cards {
        let mut has_label = vec![false; scene.marks.len()];
        scene.placed.iter().for_each(|placed| has_label[placed.label] = true);
        for v in scene.largest_first() {
            items.extend(linked(scene, v, card(scene, v, has_label[v])));
        }
        return items;
    }
    if !scene.has_dots {
        items.extend(scene.largest_first().into_iter().flat_map(|v| solid(scene, v, scene.marks[v])));
    }
    for placed in &scene.placed {
        let label = &scene.labels[placed.label];
        let v = label.vertex as usize;
        let mut own = Vec::new();
        // Among specks, only a larger dot shows whose label it is.
        if scene.marks[v].half[0] < 0.2 * label.size && scene.marks.len() > scene.labels.len() {
            let outline = Mark::disc(0.2 * label.size).outline(scene.frame.points[v]);
            let stroke = Some(Pen::new(scene.theme.paper, 0.08 * label.size));
            own.extend(outline.map(|outline| Item::Shape {
                outline,
                fill: Some(scene.theme.text.into()),
                stroke,
            }));
        }
        let [left, top, right, bottom] = placed.area;
        own.extend(Item::lines(
            &label.block,
            [(left + right) / 2.0, (top + bottom) / 2.0],
            label.size,
            scene.theme.text,
            true,
        ));
        items.extend(linked(scene, v, own));
    }
    items
}

fn linked(scene: &Scene, v: usize, items: Vec<Item>) -> Vec<Item> {
    match scene.look.cards.as_ref().map(|cards| cards.links.get(v)).filter(|address| !address.is_empty()) {
        Some(address) => {
            vec![Item::Link {
                address: address.into(),
                area: around(scene.frame.points[v], scene.marks[v].half),
                items,
            }]
        }
        None => items,
    }
}

fn solid(scene: &Scene, v: usize, mark: Mark) -> Option<Item> {
    let colour =
        at(&scene.look.outlines, v).filter(|_| scene.colouring.is_own).unwrap_or(scene.ring_colour(v));
    let stroke = Some(Pen::new(colour, scene.rim_width(v))).filter(|pen| pen.width > 0.0);
    Some(Item::Shape {
        outline: mark.outline(scene.frame.points[v])?,
        fill: Some(scene.vertex_colour(v).into()),
        stroke,
    })
}

fn card(scene: &Scene, v: usize, has_label: bool) -> Vec<Item> {
    let mark = scene.marks[v];
    let at = scene.frame.points[v];
    let own = scene.card(v);
    let point = scene.font_size / FONT_SIZE;
    let [fill, ink] = scene.card_colours(v);
    let mut pen = Pen::new(ink, point * own.map_or(1.0, |card| card.pen_width));
    pen.dash = own.map(|card| card.dash).unwrap_or_default();
    let stroke = Some(pen).filter(|pen| mark.form != Form::Bare && pen.width > 0.0);
    let fill = if mark.form == Form::Disc { ink } else { fill };
    let mut items = Vec::from_iter(mark.outline(at).map(|outline| Item::Shape {
        outline,
        fill: Some(fill.into()),
        stroke,
    }));
    if own.is_some_and(|card| card.rings > 0.0) {
        let inner = Mark { half: mark.half.map(|half| (half - RING_GAP * point).max(0.0)), ..mark };
        items.extend(inner.outline(at).map(|outline| Item::Shape { outline, fill: None, stroke }));
    }
    if has_label {
        let label = &scene.labels[v];
        items.extend(Item::lines(&label.block, at, label.size, scene.card_text_colour(v), false));
    }
    items
}
