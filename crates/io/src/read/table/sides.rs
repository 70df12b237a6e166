//! An edge list whose two columns name different things.

use batchlayout_model::TextColumn;

use crate::Vertices;
use crate::ids::Ids;
use crate::read::Parsed;

/// The second column's ids are read with this prefix.
pub(super) const SECOND_SIDE: &str = "right:";

/// Gives each vertex its side, as networkx names it, and takes the prefix off again if no id is on both.
pub(super) fn mark(parsed: &mut Parsed) {
    let vertices = &parsed.vertices;
    let mut bare = Ids::default();
    let mut sides = TextColumn::default();
    for v in 0..vertices.len() {
        let id = vertices.id(v);
        let stripped = id.strip_prefix(SECOND_SIDE).filter(|rest| !rest.is_empty());
        bare.number(stripped.unwrap_or(&id));
        sides.push(if stripped.is_some() { "1" } else { "0" });
    }
    if bare.names.len() == vertices.len() {
        parsed.vertices = Vertices::named(bare.names);
        parsed.description.state("bipartite", "no id is in both columns");
    } else {
        parsed
            .description
            .state("bipartite", format!("the second column's ids get the prefix {SECOND_SIDE}"));
    }
    parsed.vertices.set_attribute("bipartite", sides);
}
