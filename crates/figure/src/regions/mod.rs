//! Named regions: where a class of a large graph has a place of its own, that place gets a tint and the class's name.

mod density;
mod outline;

use batchlayout_graph::geometry::{area_around, overlap};
use batchlayout_model::look::Rgb;
use rayon::prelude::*;

use crate::colouring::NO_CLASS;
use crate::items::{Item, Outline, Paint, Pen};
use crate::palette::mix;
use crate::plan::{Plan, Territories};
use crate::text::Typesetter;
use crate::viewport::Viewport;
use crate::{Area, Point};
use density::{Density, Patch};

/// Only so many of the largest classes are looked for, in a sample of about so many vertices.
const MOST_CLASSES: usize = 120;
const SAMPLE: usize = 120_000;
const FEWEST_MEMBERS: usize = 4;
/// So many are named if that is all of them, and else so many.
const MOST_NAMES: [usize; 2] = [36, 20];
/// A name's size beside the labels', for a tiny group and for the largest.
const NAME_SIZES: [f32; 2] = [0.95, 1.75];
/// A region's name wraps at so many ems. A longer name is wrapped.
const WIDEST: f32 = 9.0;
/// Where there are more groups than names, one may be this many times as wide as its region.
const MOST_OVERHANG: f32 = 1.6;
const TINT: f32 = 0.1;

#[derive(Default)]
pub(crate) struct Regions {
    pub tints: Vec<Item>,
    pub names: Vec<Item>,
    /// What the names cover.
    pub areas: Vec<Area>,
    /// All that were found, named or not, largest first.
    pub places: Vec<Place>,
}

/// A named region of a map.
pub struct Place {
    /// The group's name.
    pub name: String,
    /// The colour of the region's name.
    pub colour: Rgb,
    /// Where that name stands.
    pub centre: Point,
    /// The box around the region.
    pub bounds: Area,
    /// The root of its size over that of the largest.
    pub share: f32,
}

pub(crate) fn find(plan: &mut Plan, typesetter: &mut Typesetter, viewport: &Viewport) -> Regions {
    let Some(Territories { classes, are_coloured }) =
        plan.territories.take().filter(|_| viewport.depths.is_none())
    else {
        return Regions::default();
    };
    let count = classes.sizes.iter().take(MOST_CLASSES).take_while(|&&size| size >= FEWEST_MEMBERS).count();
    let sample = || (0..viewport.points.len()).step_by((viewport.points.len() / SAMPLE) | 1);
    let mut members = vec![Vec::new(); count];
    let mut colours = vec![plan.theme.neutral; count];
    for v in sample().filter(|&v| (classes.of_rows[v] as usize) < count) {
        let class = classes.of_rows[v] as usize;
        members[class].push(viewport.points[v]);
        if are_coloured {
            colours[class] = plan.colouring.rgb(plan.colouring.vertices.shades[v]);
        }
    }
    let density = Density::new(
        viewport,
        sample().filter(|&v| classes.of_rows[v] != NO_CLASS).map(|v| viewport.points[v]),
    );
    let patches: Vec<Option<Patch>> = members.par_iter().map(|own| density.patch(own)).collect();

    let mut regions = Regions::default();
    let is_crowded = patches.iter().flatten().count() > MOST_NAMES[0];
    for (class, patch) in patches.into_iter().enumerate() {
        let Some(patch) = patch else { continue };
        let share = (classes.sizes[class] as f32 / classes.sizes[0] as f32).sqrt();
        let size = plan.shapes.font_size * (NAME_SIZES[0] + share * (NAME_SIZES[1] - NAME_SIZES[0]));
        let place = Place {
            name: crate::text::shortened(&classes.names[class]),
            colour: mix(colours[class], plan.theme.text, 0.5),
            centre: patch.centre,
            bounds: patch.bounds,
            share,
        };
        if regions.areas.len() < MOST_NAMES[usize::from(is_crowded)] {
            regions.name(plan, typesetter, viewport, &place, size, is_crowded);
        }
        regions.places.push(place);
        // Among very many equal groups, a tint for some would single them out.
        if count < MOST_CLASSES || classes.sizes[0] > 4 * classes.sizes[count - 1] {
            let paint = |opacity: f32| Paint { colour: colours[class], opacity };
            let stroke = Some(Pen::new(paint(3.0 * TINT), plan.unit));
            regions.tints.push(Item::Shape {
                outline: Outline::Path(patch.outline),
                fill: Some(paint(TINT)),
                stroke,
            });
        }
    }
    regions
}

impl Regions {
    /// In the upper part of a large region, which leaves its hubs their labels, and else just outside it.
    fn name(
        &mut self,
        plan: &Plan,
        typesetter: &mut Typesetter,
        viewport: &Viewport,
        place: &Place,
        size: f32,
        is_crowded: bool,
    ) {
        let block = typesetter.block(&place.name, WIDEST);
        let ([[left, top], [right, bottom]], [x, y]) = (place.bounds, place.centre);
        let fitting = MOST_OVERHANG * (right - left) / block.size()[0];
        let size = size.min(fitting.max(NAME_SIZES[0] * plan.shapes.font_size));
        if is_crowded && size > fitting {
            return;
        }
        let half = block.size().map(|ems| ems * size / 2.0);
        let inside = [[x, (top + y) / 2.0], [x, y], [x, (y + bottom) / 2.0]];
        let outside = [[x, top - half[1]], [x, bottom + half[1]], [right + half[0], y], [left - half[0], y]];
        let is_large = is_crowded || (right - left > 1.5 * half[0] && bottom - top > 6.0 * half[1]);
        let places: Vec<Point> =
            if is_large { inside.into() } else { outside.into_iter().chain(inside).collect() };
        let within_the_frame =
            |[x, y]: Point| [x.min(viewport.width as f32 - half[0] - 4.0).max(half[0] + 4.0), y];
        let is_free = |&centre: &Point| {
            let own = area_around(centre, [half[0] + 0.3 * size, half[1]]);
            let meets = |other: &Area| overlap(&own, other);
            viewport.holds(&area_around(centre, half)) && !self.areas.iter().any(meets)
        };
        if let Some(centre) = places.into_iter().map(within_the_frame).find(is_free) {
            self.areas.push(area_around(centre, half));
            self.names.extend(typesetter.items(&block, centre, size, place.colour, Some(plan.theme.paper)));
        }
    }
}
