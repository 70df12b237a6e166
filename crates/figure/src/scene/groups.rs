//! The groups' boxes and names, as things to draw.

use batchlayout_model::drawing::{Caption, GroupBox};
use batchlayout_model::look::Rgb;

use super::Scene;
use crate::Point;
use crate::colouring::{NEUTRAL, PLAIN};
use crate::items::{Item, Outline, Paint, Pen};
use crate::palette::mix;

/// The opacity of a box's fill, where its colour is that of its members, and where it has none.
const TINT: f32 = 0.09;
const SHADE: f32 = 0.035;

impl Scene<'_> {
    /// The outer ones first.
    fn drawn_boxes(&self) -> impl Iterator<Item = (usize, GroupBox)> {
        let all = self.boxes.iter().enumerate().filter_map(|(group, own)| Some((group, (*own)?)));
        all.filter(|&(group, _)| !self.group_look(group).is_hidden)
    }

    /// For each group, the colour of a class that all its members have.
    pub(super) fn class_colours(&self) -> Vec<Option<Rgb>> {
        let nesting = self.subject.nesting;
        let mut shades = vec![None; self.boxes.len()];
        for (v, &own) in self.colouring.vertices.shades.iter().enumerate().filter(|_| !self.boxes.is_empty())
        {
            for group in nesting.outwards(nesting.group_of(v)) {
                shades[group] =
                    Some(if shades[group].is_none_or(|shade| shade == own) { own } else { NEUTRAL });
            }
        }
        let is_class = |shade: &u16| *shade > PLAIN && self.colouring.vertices.classes.is_some();
        shades.into_iter().map(|shade| Some(self.colouring.rgb(shade.filter(is_class)?))).collect()
    }

    fn box_fill(&self, group: usize) -> Paint {
        let usual = self.box_colours[group].map_or((self.theme.text, SHADE), |colour| (colour, TINT));
        let (colour, opacity) = self.group_look(group).fill.unwrap_or(usual);
        Paint { colour, opacity }
    }

    /// The colour behind a point: the paper's, under the boxes around it.
    pub fn ground_at(&self, point: Point) -> Rgb {
        let holds = |(_, own): &(usize, GroupBox)| {
            (0..2).all(|k| (own.area[0][k]..own.area[1][k]).contains(&point[k].into()))
        };
        let fills = self.drawn_boxes().filter(holds).map(|(group, _)| self.box_fill(group));
        fills.fold(self.theme.paper, |ground, fill| mix(ground, fill.colour, fill.opacity))
    }

    /// Draws the groups' boxes.
    pub fn box_items(&self) -> Vec<Item> {
        let item = |(group, own): (usize, GroupBox)| {
            let look = self.group_look(group);
            let [low, high] = own.area.map(|corner| corner.map(|c| c as f32));
            let half = [0, 1].map(|k| (high[k] - low[k]) / 2.0);
            let corner = self.shapes.font_size * if look.is_rounded { 0.8 } else { 0.2 };
            let usual = self.box_colours[group].map_or((self.theme.neutral, 1.0), |colour| (colour, 0.6));
            let (colour, opacity) = look.outline.unwrap_or(usual);
            let width = self.point() * look.pen_width.unwrap_or(0.8);
            Item::Shape {
                outline: Outline::Rectangle {
                    at: [0, 1].map(|k| low[k] + half[k]),
                    half,
                    corner: corner.min(half[0]).min(half[1]),
                },
                fill: Some(self.box_fill(group)),
                stroke: (width > 0.0).then_some(Pen {
                    paint: Paint { colour, opacity },
                    width,
                    dash: look.dash,
                }),
            }
        };
        self.drawn_boxes().map(item).collect()
    }

    /// Draws the names of those boxes.
    pub fn title_items(&self) -> Vec<Item> {
        let titles = self
            .drawn_boxes()
            .filter_map(|(group, own)| Some((self.shapes.titles[group].as_ref()?, own.title)));
        titles.flat_map(|(title, centre)| self.caption_items(title, centre.map(|c| c as f32))).collect()
    }

    pub(super) fn caption_items(&self, caption: &Caption, centre: Point) -> Vec<Item> {
        let ground = self.ground_at(centre);
        let colour = self.theme.text_on(ground, caption.colour);
        self.typesetter
            .items(&caption.block, centre, caption.em * self.point(), colour, Some(ground))
            .collect()
    }
}
