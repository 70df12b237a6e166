//! Tables as Parquet and Arrow.

#![allow(dead_code, unused_variables, reason = "which formats there are depends on the features")]

use std::io::{self, Write};
#[cfg(feature = "arrow")]
use std::ops::Range;

use batchlayout_graph::watch;

use crate::{LayoutFormat, Vertices};

/// The rows in a row group, or in a batch.
const GROUP: usize = 1 << 18;

/// A column's value in each row.
pub(super) enum Field<'a> {
    Integers(Box<dyn Fn(usize) -> i64 + 'a>),
    Reals(Box<dyn Fn(usize) -> f64 + 'a>),
    Ids(&'a Vertices),
}

impl<'a> Field<'a> {
    /// Ids that are all plain integers are written as integers, as the table that they will be joined to has them.
    pub fn of_ids(vertices: &'a Vertices) -> Self {
        let integer = |v: usize| {
            let id = vertices.id(v);
            id.parse::<i64>().ok().filter(|&number| itoa::Buffer::new().format(number) == id)
        };
        if (0..vertices.len()).all(|v| integer(v).is_some()) {
            Self::Integers(Box::new(move |v| integer(v).unwrap_or(0)))
        } else {
            Self::Ids(vertices)
        }
    }
}

pub(super) fn write(
    format: LayoutFormat,
    rows: usize,
    fields: &[(&str, Field)],
    out: &mut dyn Write,
) -> io::Result<()> {
    watch::expect(rows);
    let groups = &mut (0..rows)
        .step_by(GROUP)
        .inspect(|&first| watch::reached(first))
        .map(|first| first..rows.min(first + GROUP));
    match format {
        #[cfg(feature = "parquet")]
        LayoutFormat::Parquet => parquet(groups, fields, out),
        #[cfg(feature = "arrow")]
        LayoutFormat::Arrow => arrow(groups, fields, out),
        _ => Err(io::Error::new(
            io::ErrorKind::InvalidInput,
            crate::error::needs_feature(&format.to_string()).cause,
        )),
    }
}

#[cfg(feature = "parquet")]
fn parquet(
    groups: &mut dyn Iterator<Item = Range<usize>>,
    fields: &[(&str, Field)],
    out: &mut dyn Write,
) -> io::Result<()> {
    use parquet::basic::{Compression, LogicalType, Repetition, Type as Physical};
    use parquet::data_type::{ByteArrayType, DoubleType, Int64Type};
    use parquet::file::properties::WriterProperties;
    use parquet::file::writer::SerializedFileWriter;
    use parquet::schema::types::Type;

    let kind = |(name, field): &(&str, Field)| {
        let kind = match field {
            Field::Integers(_) => Type::primitive_type_builder(name, Physical::INT64),
            Field::Reals(_) => Type::primitive_type_builder(name, Physical::DOUBLE),
            Field::Ids(_) => Type::primitive_type_builder(name, Physical::BYTE_ARRAY)
                .with_logical_type(Some(LogicalType::String)),
        };
        kind.with_repetition(Repetition::REQUIRED).build().map(Into::into)
    };
    let schema = Type::group_type_builder("schema")
        .with_fields(fields.iter().map(kind).collect::<Result<_, _>>()?)
        .build()?;
    let properties =
        WriterProperties::builder().set_created_by("BatchLayout".into()).set_compression(Compression::SNAPPY);
    // The writer must own where it writes, so its bytes are passed on after each group.
    let mut writer = SerializedFileWriter::new(
        Vec::new(),
        schema.into(),
        properties.set_dictionary_enabled(false).build().into(),
    )?;
    for rows in groups {
        let mut group = writer.next_row_group()?;
        for (_, field) in fields {
            let Some(mut column) = group.next_column()? else { break };
            let rows = rows.clone();
            match field {
                Field::Integers(value) => {
                    column.typed::<Int64Type>().write_batch(&Vec::from_iter(rows.map(value)), None, None)?
                }
                Field::Reals(value) => {
                    column.typed::<DoubleType>().write_batch(&Vec::from_iter(rows.map(value)), None, None)?
                }
                Field::Ids(vertices) => {
                    let ids = Vec::from_iter(rows.map(|v| (&*vertices.id(v)).into()));
                    column.typed::<ByteArrayType>().write_batch(&ids, None, None)?
                }
            };
            column.close()?;
        }
        group.close()?;
        writer.flush()?;
        out.write_all(&std::mem::take(writer.inner_mut()))?;
    }
    out.write_all(&writer.into_inner()?)
}

#[cfg(feature = "arrow")]
fn arrow(
    groups: &mut dyn Iterator<Item = Range<usize>>,
    fields: &[(&str, Field)],
    out: &mut dyn Write,
) -> io::Result<()> {
    use std::sync::Arc;

    use arrow_array::{ArrayRef, Float64Array, Int64Array, LargeStringArray, RecordBatch};
    use arrow_schema::ArrowError;

    let as_io =
        |error| if let ArrowError::IoError(_, error) = error { error } else { io::Error::other(error) };
    let batch = |rows: Range<usize>| {
        let array = |field: &Field| -> ArrayRef {
            match field {
                Field::Integers(value) => Arc::new(Int64Array::from_iter_values(rows.clone().map(value))),
                Field::Reals(value) => Arc::new(Float64Array::from_iter_values(rows.clone().map(value))),
                Field::Ids(vertices) => {
                    Arc::new(LargeStringArray::from_iter_values(rows.clone().map(|v| vertices.id(v))))
                }
            }
        };
        RecordBatch::try_from_iter(fields.iter().map(|(name, field)| (name, array(field)))).map_err(as_io)
    };
    let mut writer = arrow_ipc::writer::FileWriter::try_new(out, &batch(0..0)?.schema()).map_err(as_io)?;
    for rows in groups {
        writer.write(&batch(rows)?).map_err(as_io)?;
    }
    writer.finish().map_err(as_io)
}
