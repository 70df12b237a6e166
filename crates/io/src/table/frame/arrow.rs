//! Arrow's arrays as columns. Their values stay where they are.

use std::sync::Arc;

use arrow_array::cast::AsArray;
use arrow_array::{Array, ArrayRef, RecordBatch};
use arrow_schema::{DataType, Schema};

use super::arrow_cells::integer;
use super::{ABSENT, Column, Frame, Parts, Values};
use crate::error::Parse;

pub(crate) fn is_readable(kind: &DataType) -> bool {
    match kind {
        DataType::Dictionary(_, values) => {
            !matches!(**values, DataType::Dictionary(..)) && is_readable(values)
        }
        DataType::Interval(_) | DataType::Decimal256(..) | DataType::RunEndEncoded(..) => false,
        _ => !kind.is_nested(),
    }
}

impl Column {
    /// An array of a type that is not read has no values.
    pub fn of_arrow(array: &ArrayRef) -> Self {
        let Some(dictionary) = array.as_any_dictionary_opt() else {
            return Values::Arrow(array.clone()).into();
        };
        let keys = dictionary.keys();
        let code = |row: usize| integer(keys, row).and_then(|code| code.try_into().ok()).unwrap_or(ABSENT);
        Self::from(Values::Arrow(dictionary.values().clone())).coded((0..keys.len()).map(code).collect())
    }
}

struct Batches {
    batches: Vec<RecordBatch>,
    /// The places of the fields that are columns.
    fields: Vec<usize>,
}

impl Parts for Batches {
    fn lengths(&self) -> Vec<usize> {
        self.batches.iter().map(RecordBatch::num_rows).collect()
    }

    fn read(&self, part: usize, columns: &[usize], most_rows: usize) -> Parse<Vec<Arc<Column>>> {
        let array = |column: usize| self.batches[part].column(self.fields[column]).slice(0, most_rows);
        Ok(columns.iter().map(|&column| Column::of_arrow(&array(column)).into()).collect())
    }
}

impl Frame {
    /// Of batches in memory, which all have this `schema`.
    pub fn of_arrow(schema: &Schema, batches: Vec<RecordBatch>) -> Self {
        Self::of_schema(schema, |fields| Batches { batches, fields })
    }

    /// `parts` is given the places of the fields that can be read.
    pub(crate) fn of_schema<P: Parts + 'static>(
        schema: &Schema,
        parts: impl FnOnce(Vec<usize>) -> P,
    ) -> Self {
        let (read, unread): (Vec<usize>, Vec<usize>) =
            (0..schema.fields().len()).partition(|&place| is_readable(schema.field(place).data_type()));
        let names = |places: &[usize]| {
            places.iter().map(|&place| super::shown_name(schema.field(place).name())).collect()
        };
        Self { unread: names(&unread), ..Self::of_parts(names(&read), parts(read.clone())) }
    }
}
