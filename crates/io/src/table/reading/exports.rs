//! The tables that well-known programs export, by their columns' names.

use super::{Ends, RowKind};
use crate::table::Top;

/// The exports that are known by their columns' names, in any letter case. A name that ends in `*` stands for any that starts so.
enum Export {
    Edges([&'static str; 2]),
    /// The ends, and the ids of the rows that are vertices.
    EdgesAndVertices([&'static str; 2], &'static str),
    /// A column of `source (kind) target`, and that of the kind.
    Joined(&'static str, &'static str),
}

const EXPORTS: [Export; 6] = [
    // Neo4j's bulk import. What follows a name, as in `:START_ID(Person)`, says among which ids its own are counted.
    Export::Edges([":start_id*", ":end_id*"]),
    // Neo4j's APOC.
    Export::EdgesAndVertices(["_start", "_end"], "_id"),
    // NodeXL.
    Export::Edges(["vertex 1", "vertex 2"]),
    // Cytoscape's table of edges.
    Export::Joined("shared name", "shared interaction"),
    Export::Joined("shared name", "interaction"),
    Export::Joined("name", "interaction"),
];

/// The first export that the table is.
pub(super) fn recognise(top: &Top) -> Option<Ends> {
    let find = |pattern: &str| {
        (0..top.width()).find_map(|column| {
            let name = top.name(column).trim().to_lowercase();
            let rest = match pattern.strip_suffix('*') {
                Some(start) => name.split_once(start)?.1.to_owned(),
                None => (name == pattern).then(String::new)?,
            };
            Some((column, rest))
        })
    };
    let of_pair = |[source, target]: [&str; 2], rows: RowKind| {
        let ((source, source_space), (target, target_space)) = (find(source)?, find(target)?);
        Some(Ends {
            pair: [source, target],
            rows,
            are_apart: source_space != target_space,
            ..Ends::default()
        })
    };
    EXPORTS.iter().find_map(|export| match *export {
        Export::Edges(pair) => of_pair(pair, RowKind::Edge),
        Export::EdgesAndVertices(pair, id) => of_pair(pair, RowKind::EdgeOrVertex { id: find(id)?.0 }),
        Export::Joined(name, kind) => {
            let (column, by) = (find(name)?.0, find(kind)?.0);
            let split = top.sample.iter().filter(|row| row.split(column, by).is_some()).count();
            (2 * split >= top.sample.len()).then(|| Ends {
                pair: [column; 2],
                rows: RowKind::Joined { by },
                ..Ends::default()
            })
        }
    })
}
