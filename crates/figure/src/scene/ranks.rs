//! Ranks that an attribute gives: their names along the picture's edge, and a band behind every other one.

use batchlayout_graph::ranking::NamedRanks;
use batchlayout_model::drawing::TextBlock;

use super::Fit;
use crate::items::{Item, Outline, Paint};
use crate::labels::WIDEST;
use crate::plan::Plan;
use crate::text::Typesetter;
use crate::viewport::Viewport;

const BAND_OPACITY: f32 = 0.05;
/// The names take at most this share of an image of a given size.
const MOST_SHARE: f32 = 0.25;

pub(super) struct RankNames {
    blocks: Vec<TextBlock>,
    /// The axis along which the ranks follow each other.
    axis: usize,
    /// The pixels in an em of the names, and then in the strip that holds them.
    size: f32,
    strip: f32,
}

impl RankNames {
    /// Makes room for them at the viewport's left or top.
    pub fn new(
        plan: &mut Plan,
        typesetter: &mut Typesetter,
        viewport: &mut Viewport,
        fit: Fit,
    ) -> Option<Self> {
        let (ranks, axis) = (plan.style.named_ranks.clone()?, plan.style.flow?.axis());
        let side = 1 - axis;
        let blocks: Vec<TextBlock> =
            ranks.names.iter().map(|name| typesetter.block(name, WIDEST / 2.0)).collect();
        let ems = 1.5 + blocks.iter().map(|block| block.size()[side]).fold(0.0, f32::max);
        let mut sides = [viewport.width as f32, viewport.height as f32];
        let mut size = (1.1 * plan.shapes.font_size).max(sides[0].max(sides[1]) / 110.0);
        let (mut factor, mut shift) = (1.0, [0.0; 2]);
        if plan.style.size.is_some() {
            size = size.min(MOST_SHARE * sides[side] / ems);
            factor = 1.0 - ems * size / sides[side];
            shift[axis] = (1.0 - factor) * sides[axis] / 2.0;
        } else {
            sides[side] += (ems * size).ceil();
        }
        shift[side] = ems * size;
        viewport.transform(factor, shift, sides);
        if fit != Fit::Loose && factor != 1.0 {
            plan.shrink(factor);
        }
        Some(Self { blocks, axis, size, strip: ems * size })
    }

    /// The bands, and the names. One that would touch the name before it is left out.
    pub fn items(
        &self,
        ranks: &NamedRanks,
        plan: &Plan,
        typesetter: &Typesetter,
        viewport: &Viewport,
    ) -> [Vec<Item>; 2] {
        let (axis, side) = (self.axis, 1 - self.axis);
        let mut spans: Vec<([f32; 2], &TextBlock)> =
            self.blocks.iter().map(|block| ([f32::MAX, f32::MIN], block)).collect();
        for ((&rank, point), mark) in ranks.of_vertices.iter().zip(&viewport.points).zip(&plan.shapes.marks) {
            let span = &mut spans[rank as usize].0;
            *span = [span[0].min(point[axis] - mark.half[axis]), span[1].max(point[axis] + mark.half[axis])];
        }
        spans.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
        let [low, high] = [[0.0, viewport.top], [viewport.width as f32, viewport.height as f32]];
        let point = |along: f32, across: f32| if axis == 0 { [along, across] } else { [across, along] };
        let border = |next: usize| match next {
            0 => low[axis],
            _ if next == spans.len() => high[axis],
            _ => (spans[next - 1].0[1] + spans[next].0[0]) / 2.0,
        };

        let (mut bands, mut names) = (Vec::new(), Vec::new());
        let mut taken = f32::MIN;
        for (number, &([first, last], block)) in spans.iter().enumerate() {
            if number % 2 == 0 {
                let [from, to] = [border(number), border(number + 1)];
                let at = point((from + to) / 2.0, (low[side] + high[side]) / 2.0);
                let half = point((to - from) / 2.0, (high[side] - low[side]) / 2.0);
                let paint = Paint { colour: plan.theme.text, opacity: BAND_OPACITY };
                bands.push(Item::filled(Outline::Rectangle { at, half, corner: 0.0 }, paint));
            }
            let half = self.size * (block.size()[axis] / 2.0 + 0.2);
            let middle = ((first + last) / 2.0).min(high[axis] - half).max(low[axis] + half);
            if middle - half >= taken {
                taken = middle + half;
                let centre = point(middle, low[side] + self.strip / 2.0);
                names.extend(typesetter.items(block, centre, self.size, plan.theme.text, None));
            }
        }
        [bands, names]
    }
}
