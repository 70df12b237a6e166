//! JSON as a table: a list of records, a record to a line, columns, or values under their ids.

use std::borrow::Cow;

use batchlayout_model::TextColumn;
use batchlayout_model::column::Kind;

use super::Frame;
use crate::Limits;
use crate::error::{Parse, fail};
use crate::ids::Ids;
use crate::syntax::json::Json;
use crate::syntax::nested::{Members, Tree, take};
use crate::table::names::MOST_COLUMNS;

/// The members in which a document keeps its list of records.
const LISTS: [&str; 4] = ["nodes", "vertices", "records", "data"];

/// Whether the text starts as a JSON object does, or a list of them.
pub(crate) fn are_records(text: &[u8]) -> bool {
    let mut marks = text.iter().filter(|c| !c.is_ascii_whitespace());
    matches!((marks.next(), marks.next()), (Some(b'{'), Some(b'"')) | (Some(b'['), Some(b'{')))
}

#[derive(Default)]
struct Records {
    names: Ids,
    columns: Vec<TextColumn>,
    /// The offset of each record.
    offsets: Vec<usize>,
}

/// `is_vertex` tells keys that are ids from keys that are names.
pub(crate) fn read(text: &str, limits: Limits, is_vertex: impl Fn(&str) -> bool) -> Parse<Frame> {
    let mut json = Json::new(text, limits);
    let mut records = Records::default();
    if json.peek() == Some(b'[') {
        json.array(|json| records.add(json.0.at, Tree::read(json)?))?;
    } else {
        let first = Tree::read(&mut json)?;
        match first {
            Tree::Object(members) if json.peek().is_none() => records.add_document(members, is_vertex)?,
            record => records.add(0, record)?,
        }
    }
    while json.peek().is_some() {
        records.add(json.0.at, Tree::read(&mut json)?)?;
    }
    let names = (0..).map(|column| records.names.names.get(column).to_owned());
    let columns = names.zip(records.columns.into_iter().map(Into::into)).collect();
    let frame = Frame::of_columns(records.offsets.len(), columns);
    Ok(Frame { offsets: Some(records.offsets.into()), ..frame })
}

impl Records {
    fn add(&mut self, offset: usize, record: Tree) -> Parse<()> {
        let Tree::Object(members) = record else { fail!(offset, "expected an object for each row") };
        let row = self.offsets.len();
        self.offsets.push(offset);
        members.iter().try_for_each(|(name, _)| self.declare(name, offset))?;
        // Of two members with one name, the later counts.
        for (name, value) in members.iter().rev() {
            let column = &mut self.columns[self.names.number(name) as usize];
            (column.len()..row).for_each(|_| column.push(""));
            match value {
                _ if column.len() > row => {}
                Tree::Leaf(text, Kind::Text) => column.push(text),
                other => other.with_value(|value| column.push_value(Some(value))),
            }
        }
        Ok(())
    }

    fn declare(&mut self, name: &str, offset: usize) -> Parse<()> {
        if self.names.number(name) as usize >= MOST_COLUMNS {
            fail!(offset, "the records have more than the limit of {MOST_COLUMNS} keys");
        }
        self.columns.resize_with(self.names.names.len(), TextColumn::default);
        Ok(())
    }

    /// Adds the rows of one object that holds the whole table.
    fn add_document(&mut self, mut members: Members, is_vertex: impl Fn(&str) -> bool) -> Parse<()> {
        if members.iter().any(|(key, _)| is_vertex(key)) {
            return members.into_iter().try_for_each(|(id, value)| self.add(0, with_id(id, value)));
        }
        if members.iter().all(|(_, value)| matches!(value, Tree::Leaf(..))) {
            return self.add(0, Tree::Object(members));
        }
        let has_list =
            |(key, value): &(Cow<str>, Tree)| LISTS.contains(&&**key) && matches!(value, Tree::List(_));
        if members.iter().any(has_list)
            && let Some(Tree::List(records)) = take(&mut members, &LISTS)
        {
            return records.into_iter().try_for_each(|record| self.add(0, record));
        }
        by_rows(members)?.into_iter().try_for_each(|record| self.add(0, Tree::Object(record)))
    }
}

/// A value that is no object is called `value`.
fn with_id<'a>(id: Cow<'a, str>, value: Tree<'a>) -> Tree<'a> {
    let members = match value {
        Tree::Object(members) => members,
        other => vec![("value".into(), other)],
    };
    Tree::Object([("id".into(), Tree::text_of(id))].into_iter().chain(members).collect())
}

/// The records in columns, each a list or, as pandas writes them, an object under the index. The index has no name.
fn by_rows(columns: Members<'_>) -> Parse<Vec<Members<'_>>> {
    let mut index = Ids::default();
    let mut records: Vec<Members> = Vec::new();
    for (name, column) in columns {
        let cells: Members = match column {
            Tree::Object(cells) => cells,
            Tree::List(cells) => (0..).map(|row: usize| row.to_string().into()).zip(cells).collect(),
            Tree::Leaf(..) => fail!(0, "expected a list of objects, one for each row"),
        };
        for (key, value) in cells {
            let row = index.number(&key) as usize;
            if row == records.len() {
                records.push(vec![("".into(), Tree::text_of(key))]);
            }
            records[row].push((name.clone(), value));
        }
    }
    Ok(records)
}
