//! The frames of several files as one. Their columns are matched by name.

use std::sync::Arc;

use batchlayout_model::TextColumn;
use batchlayout_model::column::{Kind, Value};

use super::{Column, Frame, Parts};
use crate::error::{Fault, Parse};
use crate::syntax::spelling::guess;

pub(crate) struct Member {
    /// What messages call the member.
    pub name: String,
    pub frame: Frame,
    /// Columns that have one value in all its rows.
    pub constants: Vec<(String, String)>,
}

struct Joined {
    names: Vec<String>,
    members: Vec<Member>,
    /// Each part's member, its number there, and its rows.
    parts: Vec<[usize; 3]>,
}

impl Frame {
    pub(crate) fn joined(members: Vec<Member>) -> Self {
        let mut names: Vec<String> = Vec::new();
        let mut parts = Vec::new();
        for (place, Member { frame, constants, .. }) in members.iter().enumerate() {
            for name in frame.names.iter().chain(constants.iter().map(|(name, _)| name)) {
                if !names.contains(name) {
                    names.push(name.clone());
                }
            }
            parts.extend(
                frame.parts.lengths().into_iter().enumerate().map(|(part, rows)| [place, part, rows]),
            );
        }
        let unread = members.first().map(|first| first.frame.unread.clone()).unwrap_or_default();
        Self { unread, ..Self::of_parts(names.clone(), Joined { names, members, parts }) }
    }
}

impl Parts for Joined {
    fn lengths(&self) -> Vec<usize> {
        self.parts.iter().map(|&[_, _, rows]| rows).collect()
    }

    fn read(&self, part: usize, columns: &[usize], most_rows: usize) -> Parse<Vec<Arc<Column>>> {
        let [member, part, _] = self.parts[part];
        let Member { name, frame, constants } = &self.members[member];
        let place = |column: usize| frame.names.iter().position(|own| *own == self.names[column]);
        let own: Vec<usize> = columns.iter().filter_map(|&column| place(column)).collect();
        let read = frame
            .parts
            .read(part, &own, most_rows)
            .map_err(|fault| Fault::new(format!("{name}: {}", fault.cause)))?;
        let mut read = read.into_iter();
        let constant = |column: usize| {
            let text =
                constants.iter().find(|(name, _)| *name == self.names[column]).map_or("", |(_, text)| text);
            let mut value = TextColumn::default();
            value.push_value(Some(Value::new(
                text,
                if guess(text, true) == Kind::Integer { Kind::Integer } else { Kind::Untyped },
            )));
            Column::from(value).coded(vec![0; most_rows]).into()
        };
        Ok(columns
            .iter()
            .map(|&column| place(column).and_then(|_| read.next()).unwrap_or_else(|| constant(column)))
            .collect())
    }
}
