//! The groups' boxes. Each holds its members and nothing else, or is not drawn.

use batchlayout_graph::geometry::{Area, overlap};
use batchlayout_graph::nesting::{MOST_IN_BOXES, Trim};
use batchlayout_model::drawing::{GroupBox, Mark};
use batchlayout_model::look::{Form, GroupLook};

use super::Plan;
use crate::viewport::Viewport;

/// Where the vertices are dots, more than this many are better shown as a map.
const MOST_DOTS: usize = 500;
/// A box keeps so many ems within its rim, and the next so many outside it.
const PADDING: f32 = 0.45;
const AIR: f32 = 0.3;
/// A box's margin grows by so many ems for the root of the number of edges that leave it.
const LANE: f32 = 0.13;
/// In a layout that made no room for the boxes, they are tried at these shares of their padding.
const TIGHTER: [f32; 4] = [1.0, 0.5, 0.0, -0.5];

impl Plan<'_> {
    /// Whether the groups get boxes.
    pub fn has_boxes(&self) -> bool {
        !self.shapes.titles.is_empty()
    }

    pub(crate) fn group_look(&self, group: usize) -> GroupLook {
        self.look.groups.get(group).copied().unwrap_or_default()
    }

    /// A vertex that stands for a group is then drawn as that box.
    pub(super) fn make_boxes(&mut self) {
        let most = if !self.has_dots() || self.is_drawn_by_other_tools() { MOST_IN_BOXES } else { MOST_DOTS };
        if self.shapes.marks.len() > most || !self.links.may_be_strokes() {
            return;
        }
        self.make_titles();
        for v in self.subject.nesting.groups().iter().filter_map(|group| group.vertex) {
            self.shapes.marks[v as usize] =
                Mark { form: Form::Hidden, half: [0.1 * self.shapes.font_size; 2] };
            self.shapes.faces.get_mut(v as usize).into_iter().for_each(|face| face.pieces.clear());
            self.shapes
                .labels
                .iter_mut()
                .filter(|label| label.vertex == v)
                .for_each(|label| label.block.lines.clear());
        }
    }

    pub(crate) fn title_size(&self, group: usize) -> [f32; 2] {
        self.shapes.titles[group]
            .as_ref()
            .map_or([0.0; 2], |title| title.size.map(|side| side * self.point()))
    }

    fn trims_with(&self, padding: f32) -> Vec<Trim> {
        let padding = padding * self.shapes.font_size;
        let trim = |group: usize| {
            let [width, height] = self.title_size(group);
            let top = if height > 0.0 {
                height + 0.2 * self.shapes.font_size + padding.max(0.0) / 2.0
            } else {
                padding
            };
            let margins = [[padding, top], [padding; 2]].map(|side| side.map(f64::from));
            Trim { margins, least_width: f64::from(width + 2.0 * padding.max(0.0)) }
        };
        (0..self.shapes.titles.len()).map(trim).collect()
    }

    /// What each box needs around its content, with air for the edges that leave it to pass.
    pub(crate) fn trims(&self) -> Vec<Trim> {
        let with_air = |(trim, leaving): (Trim, usize)| {
            let air = f64::from((AIR + LANE * (leaving as f32).sqrt()) * self.shapes.font_size);
            Trim {
                margins: trim.margins.map(|side| side.map(|margin| margin + air)),
                least_width: trim.least_width + 2.0 * air,
            }
        };
        self.trims_with(PADDING).into_iter().zip(self.leaving_edges()).map(with_air).collect()
    }

    /// For each box, the edges with just one end in it.
    fn leaving_edges(&self) -> Vec<usize> {
        let nesting = self.subject.nesting;
        let mut counts = vec![0; self.shapes.titles.len()];
        for (u, v) in self.subject.graph.edges().take_while(|_| self.has_boxes()) {
            let mut groups = [u, v].map(|end| nesting.group_of(end as usize));
            while groups[0] != groups[1] {
                // A group's number is above those of the groups around it.
                let side = usize::from(groups[1] > groups[0]);
                let deeper = &mut groups[side];
                let Some(group) = *deeper else { break };
                counts[group] += 1;
                *deeper = nesting.parent(group);
            }
        }
        counts
    }

    /// `covered` is what each vertex covers, and `roomy` the same with the air and the loops around it.
    pub(crate) fn boxes(&self, covered: &[Area], roomy: &[Area]) -> Vec<Option<GroupBox>> {
        if !self.has_boxes() {
            return Vec::new();
        }
        let tried = |share: f32| {
            let (content, padding) =
                if share < 0.0 { (covered, -share * AIR) } else { (roomy, share.max(0.2) * PADDING) };
            self.true_boxes(
                covered,
                self.subject.nesting.boxes(content.iter().copied(), &self.trims_with(padding)),
            )
        };
        let left_out = |boxes: &Vec<Option<GroupBox>>| boxes.iter().filter(|own| own.is_none()).count();
        let mut best = tried(TIGHTER[0]);
        for share in &TIGHTER[1..] {
            if left_out(&best) > 0 {
                best = std::cmp::min_by_key(best, tried(*share), left_out);
            }
        }
        best
    }

    /// Counts the groups whose boxes would hold a stranger in this viewport, or lack their padding.
    pub(crate) fn boxes_without_room(&self, viewport: &Viewport) -> usize {
        if !self.has_boxes() {
            return 0;
        }
        let points = Vec::from_iter(viewport.points.iter().map(|point| point.map(f64::from)));
        let areas = self.subject.nesting.boxes(self.roomy(&points).into_iter(), &self.trims_with(PADDING));
        self.true_boxes(&self.covered(&points), areas).iter().filter(|own| own.is_none()).count()
    }

    /// Keeps the boxes that meet nothing but what they hold, and the boxes around them.
    fn true_boxes(&self, covered: &[Area], areas: Vec<Area>) -> Vec<Option<GroupBox>> {
        let nesting = self.subject.nesting;

        let lies_in =
            |inner: Option<usize>, outer: usize| nesting.outwards(inner).any(|group| group == outer);
        let has_strangers = |group: usize| {
            let is_seen = |v: usize| self.shapes.marks[v].form != Form::Hidden;
            (0..covered.len()).any(|v| {
                overlap(&areas[group], &covered[v]) && is_seen(v) && !lies_in(nesting.group_of(v), group)
            })
        };
        let mut boxes: Vec<Option<GroupBox>> = Vec::new();
        for (group, area @ [low, high]) in areas.iter().enumerate() {
            let is_in_the_way = |(other, own): (usize, &Option<GroupBox>)| {
                own.is_some_and(|own| overlap(&own.area, area)) && !lies_in(Some(group), other)
            };
            let is_true = !has_strangers(group) && !boxes.iter().enumerate().any(is_in_the_way);
            let title = [
                (low[0] + high[0]) / 2.0,
                low[1] + f64::from(0.2 * self.shapes.font_size + self.title_size(group)[1] / 2.0),
            ];
            boxes.push(is_true.then_some(GroupBox { area: *area, title }));
        }
        boxes
    }
}
