//! Groups of vertices, and groups of those groups.

use std::collections::HashMap;

use crate::geometry::{Area, NOWHERE, union};

/// Groups lie at most so deep in each other.
pub const DEEPEST: usize = 64;

/// In a graph with more vertices than this, groups get no boxes.
pub const MOST_IN_BOXES: usize = 2000;

/// Groups that lie within each other or apart, as DOT's clusters do. They are numbered from 0, each after the one around it,
/// and each holds a vertex at some depth.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Nesting {
    groups: Vec<Group>,
    /// Each vertex's innermost group. It may end early.
    of_vertices: Vec<Option<u32>>,
}

/// A group of vertices, which may lie in another.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Group {
    /// What its file calls it.
    pub id: String,
    /// What a picture calls it.
    pub name: String,
    /// The group that it lies in.
    pub parent: Option<u32>,
    /// The vertex that stands for it, in formats whose groups are nodes. It is one of its members.
    pub vertex: Option<u32>,
    /// The group's look, as its format spells that.
    pub settings: Vec<(String, String)>,
}

impl Group {
    /// Gives its name, or its id if it has none.
    pub fn name_or_id(&self) -> &str {
        if self.name.is_empty() { &self.id } else { &self.name }
    }
}

/// What a group's box needs around its content.
#[derive(Debug, Clone, Copy, Default)]
pub struct Trim {
    /// Towards the low and the high corner.
    pub margins: [[f64; 2]; 2],
    /// The width that the group's name needs.
    pub least_width: f64,
}

/// A group that lies within itself, or too deep.
#[derive(Debug, Clone, PartialEq)]
pub enum Misnested {
    /// The group of this id lies within itself.
    Cycle(String),
    /// The group of this id lies within too many others.
    TooDeep(String),
}

impl Nesting {
    /// The number of groups.
    pub fn len(&self) -> usize {
        self.groups.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.groups.is_empty()
    }

    /// What a picture calls a group. It may be empty.
    pub fn name(&self, group: usize) -> &str {
        &self.groups[group].name
    }

    /// The group around a group.
    pub fn parent(&self, group: usize) -> Option<usize> {
        self.groups[group].parent.map(|parent| parent as usize)
    }

    /// A vertex's innermost group.
    pub fn group_of(&self, vertex: usize) -> Option<usize> {
        self.of_vertices.get(vertex).copied().flatten().map(|group| group as usize)
    }
}

impl Nesting {
    /// The nesting that has no groups.
    pub const NONE: &'static Self = &Self { groups: Vec::new(), of_vertices: Vec::new() };

    /// The `groups` may come in any order. Those without a member are dropped; a group's own vertex does not count.
    /// Also returns the number that each has got.
    pub fn new(
        groups: Vec<Group>,
        mut of_vertices: Vec<Option<u32>>,
    ) -> Result<(Self, Vec<Option<u32>>), Misnested> {
        let depths = depths(&groups)?;
        let mut is_filled = vec![false; groups.len()];
        for &innermost in &of_vertices {
            let mut next = innermost;
            while let Some(group) = next.filter(|&group| !is_filled[group as usize]) {
                is_filled[group as usize] = true;
                next = groups[group as usize].parent;
            }
        }
        let mut order: Vec<usize> = (0..groups.len()).filter(|&group| is_filled[group]).collect();
        order.sort_by_key(|&group| depths[group]);
        let mut numbers = vec![None; groups.len()];
        (0..).zip(&order).for_each(|(number, &group)| numbers[group] = Some(number));

        let renumbered = |group: Option<u32>| numbers[group? as usize];
        of_vertices.iter_mut().for_each(|group| *group = renumbered(*group));
        let kept =
            |&group: &usize| Group { parent: renumbered(groups[group].parent), ..groups[group].clone() };
        let groups: Vec<Group> = order.iter().map(kept).collect();
        for (number, group) in (0..).zip(&groups) {
            if let Some(vertex) = group.vertex.map(|vertex| vertex as usize) {
                of_vertices.resize(of_vertices.len().max(vertex + 1), None);
                of_vertices[vertex] = Some(number);
            }
        }
        Ok((Self { groups, of_vertices }, numbers))
    }

    /// From each vertex's class at each level, outermost first. An empty class is none. Also returns the first class that lies
    /// in two classes of an outer level, and so has become two groups.
    pub fn of_classes<'a>(
        vertex_count: usize,
        levels: usize,
        class: impl Fn(usize, usize) -> &'a str,
    ) -> (Self, Option<(usize, &'a str)>) {
        let mut nesting = Self { groups: Vec::new(), of_vertices: vec![None; vertex_count] };
        let mut split = None;
        for level in 0..levels {
            let mut numbers = HashMap::new();
            let mut first_parents = HashMap::new();
            for (vertex, group) in nesting.of_vertices.iter_mut().enumerate() {
                let (parent, name) = (*group, class(level, vertex));
                if name.is_empty() {
                    continue;
                }
                if *first_parents.entry(name).or_insert(parent) != parent {
                    split.get_or_insert((level, name));
                }
                *group = Some(*numbers.entry((parent, name)).or_insert_with(|| {
                    nesting.groups.push(Group {
                        id: name.into(),
                        name: name.into(),
                        parent,
                        ..Group::default()
                    });
                    nesting.groups.len() as u32 - 1
                }));
            }
        }
        (nesting, split)
    }

    /// Lists the groups.
    pub fn groups(&self) -> &[Group] {
        &self.groups
    }

    /// Whether all members are among so many vertices.
    pub fn is_among(&self, vertex_count: usize) -> bool {
        self.of_vertices.iter().skip(vertex_count).all(Option::is_none)
    }

    /// A group and those around it, from the inside out.
    pub fn outwards(&self, group: Option<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(group, |&group| self.parent(group))
    }

    /// Finds the outermost group that holds a vertex.
    pub fn outermost(&self, vertex: usize) -> Option<usize> {
        self.outwards(self.group_of(vertex)).last()
    }

    /// The group that a vertex stands for.
    pub fn stood_for(&self, vertex: usize) -> Option<usize> {
        self.group_of(vertex).filter(|&group| self.groups[group].vertex == Some(vertex as u32))
    }

    /// What lies directly in each group, and last what lies in none. Vertices keep their numbers, and groups follow them.
    pub fn contents(&self, vertex_count: usize) -> Vec<Vec<usize>> {
        let mut contents = vec![Vec::new(); self.len() + 1];
        let parents =
            (0..vertex_count).map(|v| self.group_of(v)).chain((0..self.len()).map(|g| self.parent(g)));
        for (item, parent) in parents.enumerate() {
            contents[parent.unwrap_or(self.len())].push(item);
        }
        contents
    }

    /// The groups that hold any of these vertices, in their order.
    pub fn around(&self, vertices: &[u32]) -> Vec<usize> {
        let mut groups: Vec<usize> =
            vertices.iter().flat_map(|&v| self.outwards(self.group_of(v as usize))).collect();
        groups.sort_unstable();
        groups.dedup();
        groups
    }

    /// Those groups, among the `kept` vertices, which are numbered in that order.
    pub fn selected(&self, kept: &[u32]) -> Self {
        let before = self.around(kept);
        let renumbered = |group: Option<usize>| Some(before.binary_search(&group?).ok()? as u32);
        let unplaced = |&group: &usize| Group {
            parent: renumbered(self.parent(group)),
            vertex: None,
            ..self.groups[group].clone()
        };
        let mut groups: Vec<Group> = before.iter().map(unplaced).collect();
        for (place, &v) in (0..).zip(kept) {
            if let Some(group) = renumbered(self.stood_for(v as usize)) {
                groups[group as usize].vertex = Some(place);
            }
        }
        let grouped = if self.is_empty() { &[] } else { kept };
        let of_vertices = grouped.iter().map(|&v| renumbered(self.group_of(v as usize))).collect();
        Self { groups, of_vertices }
    }

    /// Each group's box, around the `areas` of the vertices.
    pub fn boxes(&self, areas: impl Iterator<Item = Area>, trims: &[Trim]) -> Vec<Area> {
        let mut boxes = vec![NOWHERE; self.len()];
        for (vertex, area) in areas.enumerate() {
            if let Some(group) = self.group_of(vertex) {
                boxes[group] = union(boxes[group], area);
            }
        }
        for group in (0..self.len()).rev() {
            boxes[group] = trims[group].around(boxes[group]);
            if let Some(parent) = self.parent(group) {
                boxes[parent] = union(boxes[parent], boxes[group]);
            }
        }
        boxes
    }
}

impl Trim {
    /// Gives the box around a content that covers this area.
    pub fn around(&self, [low, high]: Area) -> Area {
        let [below, above] = self.margins;
        let lacking = (self.least_width - (high[0] - low[0] + below[0] + above[0])).max(0.0) / 2.0;
        [[low[0] - below[0] - lacking, low[1] - below[1]], [high[0] + above[0] + lacking, high[1] + above[1]]]
    }

    /// Multiplies each of its lengths by a factor.
    pub fn scaled(&self, factor: f64) -> Self {
        Self {
            margins: self.margins.map(|side| side.map(|margin| margin * factor)),
            least_width: self.least_width * factor,
        }
    }
}

/// The number of groups around each.
fn depths(groups: &[Group]) -> Result<Vec<usize>, Misnested> {
    let outwards = |start: usize| {
        std::iter::successors(groups[start].parent, |&group| groups[group as usize].parent)
            .map(|g| g as usize)
    };
    let depth = |start: usize| match outwards(start).take(DEEPEST).count() {
        DEEPEST => Err(match outwards(start).nth(groups.len()) {
            Some(on_cycle) => Misnested::Cycle(groups[on_cycle].id.clone()),
            None => Misnested::TooDeep(groups[start].id.clone()),
        }),
        depth => Ok(depth),
    };
    (0..groups.len()).map(depth).collect()
}

#[test]
fn groups_are_sorted_outside_in_and_empty_ones_go() {
    let group = |id: &str, parent| Group { id: id.into(), name: id.into(), parent, ..Group::default() };
    let groups = vec![group("inner", Some(2)), group("empty", Some(2)), group("outer", None)];
    let (nesting, _) = Nesting::new(groups, vec![Some(0), None, Some(2)]).unwrap();
    assert_eq!([nesting.name(0), nesting.name(1)], ["outer", "inner"]);
    assert_eq!(nesting.contents(4), [vec![2, 5], vec![0], vec![1, 3, 4]]);
    assert_eq!(nesting.selected(&[1, 2]).contents(2), [vec![1], vec![0, 2]]);

    let cycle = vec![group("tail", Some(1)), group("own", Some(1))];
    assert_eq!(Nesting::new(cycle, vec![Some(0)]), Err(Misnested::Cycle("own".into())));
}
