//! Ids that are one id in two spellings.

use batchlayout_graph::EdgeList;

use crate::Vertices;
use crate::error::{counted, shown};
use crate::ids::Ids;
use crate::read::Parsed;
use crate::read::collector::Collector;
use crate::table::profile::{without_exponent, without_needless_point};

/// Characters of no width.
const UNSEEN: [char; 3] = ['\u{200b}', '\u{2060}', '\u{feff}'];

/// The id with plain spaces and all its digits, if that is another spelling.
fn plainly(id: &str) -> Option<String> {
    if id.is_ascii() {
        return id
            .starts_with(|c: char| c.is_ascii_digit())
            .then(|| without_exponent(id))?
            .map(|number| number.to_string());
    }
    let is_odd_space = |c: char| c.is_whitespace() && !c.is_ascii();
    (id.contains(is_odd_space) || id.contains(UNSEEN))
        .then(|| id.replace(is_odd_space, " ").replace(UNSEEN, ""))
}

/// Ends a table, in which an id whose plain spelling is there too becomes that vertex.
pub(super) fn finish(mut collector: Collector, mut lists: Vec<EdgeList>) -> Parsed {
    let ids = &collector.ids;
    let all = || (0..ids.names.len()).map(|v| ids.names.get(v));
    // These may be versions or sections, so they stay apart.
    let mut with_points =
        all().filter(|id| without_needless_point(id).is_some_and(|whole| ids.find(whole).is_some()));
    if let Some(first) = with_points.next().map(shown) {
        let count = counted(1 + with_points.count(), "id");
        collector.description.warn(format!(
            "{count}, such as {first}, also stand without their .0, and are read as two vertices"
        ));
    }

    let twin_of = |id: &str| plainly(id).filter(|plain| ids.find(plain).is_some());
    let mut twins = all().filter_map(twin_of);
    let Some(first) = twins.next().map(shown) else { return Parsed { edges: lists, ..collector.finish() } };
    let count = counted(1 + twins.count(), "id");
    collector.description.warn(format!("{count} in two spellings, such as {first}, with another kind of space or an exponent: read as one vertex each"));
    let mut merged = Ids::default();
    let places: Vec<u32> = all().map(|id| merged.number(twin_of(id).as_deref().unwrap_or(id))).collect();
    for end in lists.iter_mut().flat_map(|list| list.ends_mut().as_flattened_mut()) {
        *end = places[*end as usize];
    }
    Parsed { edges: lists, ..collector.finish_with(Vertices::named(merged.names), Some(&places)) }
}
