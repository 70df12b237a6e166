//! From a column's pages to its values. Those of a dictionary stay coded.

use std::sync::Arc;

use batchlayout_graph::TextColumn;
use batchlayout_graph::internal::{Kind, Value};
use parquet::basic::{ConvertedType, Encoding, LogicalType, TimeUnit, Type as Physical};
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::column::reader::ColumnReaderImpl;
use parquet::data_type::{
    BoolType, ByteArrayType, DataType, DoubleType, FixedLenByteArrayType, FloatType, Int32Type, Int64Type,
    Int96Type,
};
use parquet::errors::ParquetError;
use parquet::schema::types::{ColumnDescPtr, ColumnDescriptor, Type, TypePtr};

use crate::error::{Fault, Parse};
use crate::input::columnar::source::Source;
use crate::table::frame::spelling::{binary, clock, date, decimal, hexadecimal, moment, truth};
use crate::table::frame::{ABSENT, Cell, Column, Values, real_cell};

const ROWS_AT_ONCE: usize = 1024;

/// What a stored value stands for.
#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Itself,
    Unsigned,
    /// With this many digits after the point, or in a second.
    Decimal(i32),
    Clock(u32),
    Moment(u32),
    Date,
    String,
}

fn meaning(column: &ColumnDescriptor) -> Meaning {
    let digits = |unit: &TimeUnit| match unit {
        TimeUnit::MILLIS => 3,
        TimeUnit::MICROS => 6,
        TimeUnit::NANOS => 9,
    };
    match (column.logical_type_ref(), column.converted_type()) {
        (Some(LogicalType::Timestamp(kind)), _) => Meaning::Moment(digits(&kind.unit)),
        (Some(LogicalType::Time(kind)), _) => Meaning::Clock(digits(&kind.unit)),
        (_, ConvertedType::TIMESTAMP_MILLIS) => Meaning::Moment(3),
        (_, ConvertedType::TIMESTAMP_MICROS) => Meaning::Moment(6),
        (_, ConvertedType::TIME_MILLIS) => Meaning::Clock(3),
        (_, ConvertedType::TIME_MICROS) => Meaning::Clock(6),
        (_, ConvertedType::DATE) => Meaning::Date,
        (_, ConvertedType::DECIMAL) => Meaning::Decimal(column.type_scale()),
        (_, ConvertedType::UINT_32 | ConvertedType::UINT_64) => Meaning::Unsigned,
        (_, ConvertedType::UTF8 | ConvertedType::ENUM | ConvertedType::JSON) => Meaning::String,
        _ => Meaning::Itself,
    }
}

/// The first so many `rows`.
pub(super) fn decode(
    source: &Source,
    column: &ColumnDescPtr,
    mut pages: Vec<Page>,
    rows: usize,
) -> Parse<Column> {
    let meaning = meaning(column);
    let values = match (column.physical_type(), meaning) {
        (Physical::INT32 | Physical::INT64, Meaning::Itself | Meaning::Unsigned) => {
            Values::Integers(Vec::new())
        }
        (Physical::DOUBLE, _) => Values::Reals(Vec::new()),
        _ => Values::Text(TextColumn::default()),
    };
    let mut chunk = Chunk { source, meaning, values, codes: Vec::new(), present: 0, rows: usize::MAX };
    if let Some(Page::DictionaryPage { buf, num_values, .. }) = pages.first().cloned() {
        pages.remove(0);
        let levels = Encoding::RLE;
        let page = Page::DataPage {
            buf,
            num_values,
            encoding: Encoding::PLAIN,
            def_level_encoding: levels,
            rep_level_encoding: levels,
            statistics: None,
        };
        chunk.add_values(&described(column.self_type_ptr(), 0, column), vec![page])?;
        chunk.codes.clear();
    }
    let shared = chunk.values.len();
    chunk.rows = rows;
    chunk.present = column.max_def_level();
    // A writer gives its dictionary up once that is too large.
    let is_coded =
        |page: &Page| matches!(page.encoding(), Encoding::PLAIN_DICTIONARY | Encoding::RLE_DICTIONARY);
    if pages.iter().any(Page::is_dictionary_page) || !pages.is_sorted_by_key(|page| !is_coded(page)) {
        return Err(source.damaged("its pages are out of order"));
    }
    let plain = pages.split_off(pages.partition_point(is_coded));
    chunk.add_codes(column, shared, pages)?;
    chunk.add_values(column, plain)?;
    if chunk.codes.len() != rows {
        return Err(source.damaged("it has fewer values than rows"));
    }
    Ok(Column { values: chunk.values, codes: Some(chunk.codes), shared })
}

/// A column like another, of this `kind`, whose rows have a value at the level `present`.
fn described(kind: TypePtr, present: i16, like: &ColumnDescriptor) -> ColumnDescPtr {
    Arc::new(ColumnDescriptor::new(kind, present, 0, like.path().clone()))
}

struct Chunk<'a> {
    source: &'a Source,
    meaning: Meaning,
    values: Values,
    codes: Vec<u32>,
    /// The level of a row that has a value.
    present: i16,
    /// So many are wanted.
    rows: usize,
}

impl Chunk<'_> {
    /// The decoder gives a dictionary's values and not their codes, so it gets a dictionary of 0, 1, 2 and so on.
    fn add_codes(&mut self, column: &ColumnDescriptor, count: usize, mut pages: Vec<Page>) -> Parse<()> {
        let buf = Vec::from_iter((0..count as u32).flat_map(u32::to_le_bytes)).into();
        pages.insert(
            0,
            Page::DictionaryPage {
                buf,
                num_values: count as u32,
                encoding: Encoding::PLAIN,
                is_sorted: false,
            },
        );
        let kind = self.source.decoded(|| Type::primitive_type_builder("code", Physical::INT32).build())?;
        self.each::<Int32Type>(&described(kind.into(), self.present, column), pages, |_, &code| {
            Ok(code as u32)
        })
    }

    fn add_values(&mut self, column: &ColumnDescPtr, pages: Vec<Page>) -> Parse<()> {
        match column.physical_type() {
            Physical::BOOLEAN => {
                self.each::<BoolType>(column, pages, |chunk, &value| chunk.add(Some(truth(value))))
            }
            Physical::INT32 => self.each::<Int32Type>(column, pages, |chunk, &value| {
                chunk.add_integer(if chunk.meaning == Meaning::Unsigned {
                    (value as u32).into()
                } else {
                    value.into()
                })
            }),
            Physical::INT64 => {
                self.each::<Int64Type>(column, pages, |chunk, &value| chunk.add_integer(value))
            }
            Physical::INT96 => self.each::<Int96Type>(column, pages, |chunk, value| {
                chunk.add(Some(moment(value.to_micros(), 6)))
            }),
            Physical::FLOAT => {
                self.each::<FloatType>(column, pages, |chunk, &value| chunk.add(real_cell(value)))
            }
            Physical::DOUBLE => {
                self.each::<DoubleType>(column, pages, |chunk, &value| match &mut chunk.values {
                    Values::Reals(values) => Ok(pushed(values, value)),
                    _ => chunk.add(real_cell(value)),
                })
            }
            Physical::BYTE_ARRAY => self
                .each::<ByteArrayType>(column, pages, |chunk, value| chunk.add_bytes(value.data(), binary)),
            Physical::FIXED_LEN_BYTE_ARRAY => {
                self.each::<FixedLenByteArrayType>(column, pages, |chunk, value| {
                    chunk.add_bytes(value.data(), hexadecimal)
                })
            }
        }
    }

    /// Adds a code for each row of the `pages`. `code` gives that of a value.
    fn each<T: DataType>(
        &mut self,
        column: &ColumnDescPtr,
        pages: Vec<Page>,
        code: impl Fn(&mut Self, &T::T) -> Parse<u32>,
    ) -> Parse<()> {
        let mut reader = ColumnReaderImpl::<T>::new(column.clone(), Box::new(Ready(pages.into_iter())));
        let (mut levels, mut values) = (Vec::new(), Vec::new());
        loop {
            batchlayout_graph::watch::checkpoint();
            levels.clear();
            values.clear();
            let wanted = ROWS_AT_ONCE.min(self.rows - self.codes.len());
            let (rows, ..) =
                self.source.decoded(|| reader.read_records(wanted, Some(&mut levels), None, &mut values))?;
            if rows == 0 {
                return Ok(());
            }
            let mut values = values.iter();
            for row in 0..rows {
                let value = levels
                    .get(row)
                    .is_none_or(|&level| level == self.present)
                    .then(|| values.next())
                    .flatten();
                let code = value.map_or(Ok(ABSENT), |value| code(self, value))?;
                self.codes.push(code);
            }
        }
    }

    fn add_integer(&mut self, value: i64) -> Parse<u32> {
        let is_too_large = self.meaning == Meaning::Unsigned && value < 0;
        match &mut self.values {
            Values::Integers(values) if !is_too_large => return Ok(pushed(values, value)),
            // A hash of 64 bits, for which the column turns to text.
            Values::Integers(values) => {
                let earlier = std::mem::take(values);
                self.values = Values::Text(TextColumn::default());
                earlier.into_iter().try_for_each(|value| self.add_integer(value).map(drop))?;
            }
            _ => {}
        }
        self.add(Some(match self.meaning {
            Meaning::Decimal(scale) => decimal(value.into(), scale),
            Meaning::Clock(digits) => clock(value, digits),
            Meaning::Moment(digits) => moment(value, digits),
            Meaning::Date => date(value),
            _ => decimal((value as u64).into(), 0),
        }))
    }

    fn add_bytes(&mut self, bytes: &[u8], otherwise: fn(&[u8]) -> Cell) -> Parse<u32> {
        if bytes.len() > self.source.limits.token {
            return Err(Fault::new(format!(
                "a value is longer than the limit of {} bytes",
                self.source.limits.token
            )));
        }
        // A value may repeat most of the one before it in a few bits.
        if bytes.len() > 256 {
            self.source.spend(bytes.len() as u64)?;
        }
        self.add(Some(match (self.meaning, bytes) {
            (Meaning::String, _) => {
                (std::str::from_utf8(bytes).map_err(|error| self.source.damaged(error))?.into(), Kind::Text)
            }
            (Meaning::Decimal(scale), [first, rest @ ..]) if rest.len() < 16 => decimal(
                rest.iter().fold((*first as i8).into(), |digits: i128, &byte| digits << 8 | i128::from(byte)),
                scale,
            ),
            _ => otherwise(bytes),
        }))
    }

    #[inline]
    fn add(&mut self, cell: Option<Cell>) -> Parse<u32> {
        let Values::Text(values) = &mut self.values else {
            return Err(self.source.damaged("a value has another type than its column"));
        };
        match cell {
            Some((text, Kind::Text)) => values.push(&text),
            Some((text, kind)) => values.push_value(Some(Value::new(&text, kind))),
            None => values.push(""),
        }
        Ok(values.len() as u32 - 1)
    }
}

/// Returns the value's place.
fn pushed<T>(values: &mut Vec<T>, value: T) -> u32 {
    values.push(value);
    values.len() as u32 - 1
}

/// Pages that are expanded already. Only lists would need to look ahead.
struct Ready(std::vec::IntoIter<Page>);

impl Iterator for Ready {
    type Item = Result<Page, ParquetError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(Ok)
    }
}

impl PageReader for Ready {
    fn get_next_page(&mut self) -> Result<Option<Page>, ParquetError> {
        Ok(self.0.next())
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>, ParquetError> {
        Ok(None)
    }

    fn skip_next_page(&mut self) -> Result<(), ParquetError> {
        self.get_next_page().map(drop)
    }
}
