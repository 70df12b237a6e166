//! The vertices and their labels, as things to draw.

use batchlayout_graph::geometry::area_around;
use batchlayout_model::drawing::Mark;
use batchlayout_model::look::{Rgb, at};

use super::Scene;
use crate::items::{Item, Outline, Pen};
use crate::palette::mix;
use crate::{SMALL, outlines};

impl Scene<'_> {
    /// The dots that are drawn. Among few, large ones come first, so that they hide no small ones. In a crowd they come last.
    pub fn dots(&self) -> Vec<usize> {
        let mut dots = if self.are_discs { self.largest_first() } else { Vec::new() };
        dots.retain(|&v| !self.is_highlighted(v));
        if self.shapes.marks.len() > SMALL && self.shapes.has_sized_marks {
            dots.reverse();
        }
        dots
    }

    /// Gives a dot's colour, which is paler if others are highlighted.
    pub fn dot_colour(&self, v: usize) -> Rgb {
        mix(self.theme.paper, self.vertex_colour(v), if self.is_highlighted(v) { 1.0 } else { self.fading })
    }

    fn largest_first(&self) -> Vec<usize> {
        let mut order: Vec<usize> =
            (0..self.shapes.marks.len()).filter(|&v| self.shapes.marks[v].half[0] > 0.0).collect();
        order.sort_by(|&a, &b| self.shapes.marks[b].half[0].total_cmp(&self.shapes.marks[a].half[0]));
        order
    }

    /// Gives the colour of a vertex.
    pub fn vertex_colour(&self, v: usize) -> Rgb {
        self.colouring.rgb(self.colouring.vertices.shades[v])
    }

    /// The highlighted dots. Where colours show nothing, they have one of their own.
    fn highlighted_items(&self) -> Vec<Item> {
        const ACCENT: Rgb = [0xd5, 0x5e, 0x00];
        let is_plain = !self.colouring.is_own && (self.colouring.vertices.key.is_none() || self.is_by_length);
        let item = |&v: &u32| {
            let (v, mark) = (v as usize, self.shapes.marks[v as usize]);
            let fill = Some(if is_plain { ACCENT } else { self.vertex_colour(v) }.into());
            let stroke =
                Some(Pen::new(self.theme.text, (0.2 * mark.half[0]).min(0.1 * self.shapes.font_size)));
            Some(Item::Shape {
                outline: outlines::outline(mark, self.figure(v), self.viewport.points[v])?,
                fill,
                stroke,
            })
        };
        self.style.highlighted.iter().filter(|_| !self.has_cards()).filter_map(item).collect()
    }

    /// A file's colour that is nearly the paper's gets a ring that can be seen.
    pub fn ring_colour(&self, v: usize) -> Rgb {
        if self.theme.hides(self.vertex_colour(v)) { self.theme.neutral } else { self.theme.paper }
    }
}

pub(super) fn items(scene: &Scene) -> Vec<Item> {
    let mut items = Vec::new();
    if scene.has_cards() {
        let mut has_label = vec![false; scene.shapes.marks.len()];
        scene.placed.iter().for_each(|placed| has_label[placed.label] = true);
        for v in scene.largest_first() {
            items.extend(linked(scene, v, scene.card_items(v, has_label[v])));
        }
        return items;
    }
    if !scene.are_discs {
        items.extend(scene.largest_first().into_iter().flat_map(|v| solid(scene, v, scene.shapes.marks[v])));
    }
    items.extend(scene.highlighted_items());
    for placed in &scene.placed {
        let label = &scene.shapes.labels[placed.label];
        let v = label.vertex as usize;
        let mut own = Vec::new();
        // Among specks, only a larger dot shows whose label it is.
        if scene.shapes.marks[v].half[0] < 0.2 * label.size
            && scene.shapes.marks.len() > scene.shapes.labels.len()
        {
            let outline = Outline::Ellipse { at: scene.viewport.points[v], half: [0.2 * label.size; 2] };
            let stroke = Some(Pen::new(scene.theme.text, 0.07 * label.size));
            own.push(Item::Shape { outline, fill: Some(scene.dot_colour(v).into()), stroke });
        }
        let [[left, top], [right, bottom]] = placed.area;
        let centre = [(left + right) / 2.0, (top + bottom) / 2.0];
        own.extend(scene.typesetter.items(
            &label.block,
            centre,
            label.size,
            mix(
                scene.theme.paper,
                scene.theme.text,
                if scene.is_highlighted(v) { 1.0 } else { scene.fading.sqrt() },
            ),
            Some(scene.ground_at(centre)),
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
                area: area_around(scene.viewport.points[v], scene.shapes.marks[v].half),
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
        outline: outlines::outline(mark, scene.figure(v), scene.viewport.points[v])?,
        fill: Some(scene.dot_colour(v).into()),
        stroke,
    })
}
