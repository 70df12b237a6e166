//! Groups in formats whose nodes name their parents. A parent stays a vertex, and stands for its group.

use std::collections::HashMap;

use batchlayout_graph::Nesting;
use batchlayout_graph::nesting::{DEEPEST, Group, Misnested};

use crate::error::{counted, shown};
use crate::ids::Ids;
use crate::syntax::keys::GROUP_PREFIX;
use crate::{Description, Vertices};

/// All by their ids, as a parent may come after its children.
#[derive(Default)]
pub(super) struct Parents {
    links: Vec<[String; 2]>,
    /// Of the groups that we wrote, and that are no vertices.
    names: HashMap<String, String>,
}

#[cfg_attr(not(any(feature = "xml", feature = "json")), expect(dead_code))]
impl Parents {
    pub fn link(&mut self, child: &str, parent: &str) {
        self.links.push([child.into(), parent.into()]);
    }

    pub fn name(&mut self, group: &str, name: &str) {
        self.names.insert(group.into(), name.into());
    }
}

impl Parents {
    pub fn is_empty(&self) -> bool {
        self.links.is_empty()
    }

    pub fn into_nesting(self, vertices: &Vertices, description: &mut Description) -> Nesting {
        let mut ids = Ids::default();
        (0..vertices.len()).for_each(|v| _ = ids.number(&vertices.id(v)));
        let mut groups: Vec<Group> = Vec::new();
        let mut numbers: HashMap<&str, u32> = HashMap::new();
        let mut unknown = Vec::new();
        for [_, id] in &self.links {
            let vertex = ids.find(id);
            if vertex.is_none() && !id.starts_with(GROUP_PREFIX) {
                unknown.push(id);
            } else if !numbers.contains_key(&**id) {
                numbers.insert(id, groups.len() as u32);
                let own = self.names.get(id).cloned().unwrap_or_default();
                let name = vertex.map_or(own, |v| vertices.label(v as usize).into());
                groups.push(Group {
                    id: id.trim_start_matches(GROUP_PREFIX).into(),
                    name,
                    vertex,
                    ..Group::default()
                });
            }
        }
        if let Some(first) = unknown.first() {
            let count = counted(unknown.len(), "node");
            description.warn(format!(
                "the parent of {count} is no node, such as {}; it is passed over",
                shown(first)
            ));
        }

        let mut of_vertices = vec![None; vertices.len()];
        let mut twice = Vec::new();
        for [child, parent] in &self.links {
            let Some(&parent) = numbers.get(&**parent) else { continue };
            let place = match (numbers.get(&**child), ids.find(child)) {
                (Some(&group), _) => &mut groups[group as usize].parent,
                (None, Some(vertex)) => &mut of_vertices[vertex as usize],
                (None, None) => continue,
            };
            if *place.get_or_insert(parent) != parent {
                twice.push(child.as_str());
            }
        }
        warn_of_overlaps(&twice, description);
        nested(groups, of_vertices, description).0
    }
}

/// `twice` are the ids of what lies in two groups.
pub(super) fn warn_of_overlaps(twice: &[&str], description: &mut Description) {
    if let Some(first) = twice.first() {
        description.warn(format!(
            "groups overlap without one holding the other, at {}, such as {}; each stays in its first",
            counted(twice.len(), "node"),
            shown(first)
        ));
    }
}

/// As [`Nesting::new`], but that groups which cannot be nested are passed over with a warning.
pub(super) fn nested(
    groups: Vec<Group>,
    of_vertices: Vec<Option<u32>>,
    description: &mut Description,
) -> (Nesting, Vec<Option<u32>>) {
    let count = groups.len();
    Nesting::new(groups, of_vertices).unwrap_or_else(|fault| {
        let cause = match fault {
            Misnested::Cycle(id) => {
                format!("the group {} lies within itself, by a cycle of parents", shown(&id))
            }
            Misnested::TooDeep(id) => format!("the group {} lies within {DEEPEST} others", shown(&id)),
        };
        description.warn(format!("{cause}, so the groups are passed over"));
        (Nesting::default(), vec![None; count])
    })
}
