//! From a column's pages to its values. Those of a dictionary stay coded.

use batchlayout_model::TextColumn;
use batchlayout_model::column::{Kind, Value};
use bytes::Bytes;
use parquet::basic::{ConvertedType, Encoding, LogicalType, TimeUnit, Type as Physical};
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::column::reader::ColumnReaderImpl;
use parquet::data_type::{
    BoolType, ByteArrayType, DataType, DoubleType, FixedLenByteArrayType, FloatType, Int32Type, Int64Type,
    Int96Type,
};
use parquet::errors::ParquetError;
use parquet::schema::types::ColumnDescriptor;

use super::runs::{numbers, varint};
use crate::error::{Fault, Parse};
use crate::input::columnar::source::Source;
use crate::table::frame::spelling::{binary, clock, date, decimal, hexadecimal, moment, truth};
use crate::table::frame::{ABSENT, Cell, Column, Values, real_cell};

const VALUES_AT_ONCE: usize = 1024;
/// A longer value counts against the limit each time it stands in a row, however it is packed.
const LONG: usize = 256;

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
    column: &ColumnDescriptor,
    pages: Vec<Page>,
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
    let mut chunk = Chunk { source, column, meaning, values };
    let ends_early = || source.damaged("a page ends early");
    let mut codes = Vec::with_capacity(rows);
    let mut shared = 0;
    for page in pages {
        batchlayout_graph::watch::checkpoint();
        let count = page.num_values() as usize;
        if page.is_dictionary_page() {
            if chunk.values.len() > 0 || count > page.buffer().len() {
                return Err(source.damaged("a dictionary is out of place, or claims more values than it has"));
            }
            chunk.add_values(Encoding::PLAIN, page.buffer().clone(), count, count)?;
            shared = count;
            continue;
        }
        let (has_value, bytes) = without_levels(&page, column.max_def_level(), count.min(rows - codes.len()))
            .ok_or_else(ends_early)?;
        let wanted = has_value.iter().filter(|&&has_value| has_value).count();
        let places = match page.encoding() {
            _ if wanted == 0 => Vec::new(),
            Encoding::PLAIN_DICTIONARY | Encoding::RLE_DICTIONARY => {
                let places = bytes
                    .split_first()
                    .and_then(|(&width, runs)| numbers(runs, width.into(), wanted))
                    .ok_or_else(ends_early)?;
                if places.iter().max().is_some_and(|&last| last as usize >= shared) {
                    return Err(source.damaged("a code is not in the dictionary"));
                }
                places
            }
            // A writer gives its dictionary up once that is too large.
            encoding => {
                chunk.add_values(encoding, bytes, count, wanted)?;
                ((chunk.values.len() - wanted) as u32..chunk.values.len() as u32).collect()
            }
        };
        let mut places = places.into_iter();
        codes.extend(
            has_value
                .into_iter()
                .map(|has_value| has_value.then(|| places.next()).flatten().unwrap_or(ABSENT)),
        );
    }
    if let Values::Text(values) = &chunk.values
        && (0..shared).any(|place| values.get(place).len() > LONG)
    {
        // An attribute gets a copy for each row.
        source.spend(codes.iter().map(|&code| values.get(code as usize).len() as u64).sum())?;
    }
    Ok(Column { values: chunk.values, codes: Some(codes), shared })
}

/// Whether each of a page's first `rows` has a value, which it has at the level `present`; and the values' bytes.
fn without_levels(page: &Page, present: i16, rows: usize) -> Option<(Vec<bool>, Bytes)> {
    let bytes = page.buffer();
    let levels = match *page {
        Page::DataPageV2 { rep_levels_byte_len, def_levels_byte_len, .. } => {
            rep_levels_byte_len as usize..rep_levels_byte_len as usize + def_levels_byte_len as usize
        }
        _ if present > 0 => 4..4 + u32::from_le_bytes(*bytes.first_chunk()?) as usize,
        _ => 0..0,
    };
    let runs = bytes.get(levels.clone())?;
    let has_value = match present.checked_ilog2() {
        Some(last_bit) => numbers(runs, last_bit as usize + 1, rows)?
            .into_iter()
            .map(|level| level == present as u32)
            .collect(),
        None => vec![true; rows],
    };
    Some((has_value, bytes.slice(levels.end..)))
}

/// Strings whose lengths are coded as differences start with their count, for which the decoder makes room at once.
fn claimed_strings(bytes: &[u8]) -> Option<u64> {
    let (_block_size, rest) = varint(bytes)?;
    let (_small_blocks, rest) = varint(rest)?;
    Some(varint(rest)?.0)
}

struct Chunk<'a> {
    source: &'a Source,
    column: &'a ColumnDescriptor,
    meaning: Meaning,
    values: Values,
}

impl Chunk<'_> {
    /// Adds the first `wanted` values of a page that has at most `count`.
    fn add_values(&mut self, encoding: Encoding, buf: Bytes, count: usize, wanted: usize) -> Parse<()> {
        let expected = self.values.len() + wanted;
        let has_deltas = matches!(encoding, Encoding::DELTA_LENGTH_BYTE_ARRAY | Encoding::DELTA_BYTE_ARRAY);
        if has_deltas && claimed_strings(&buf).is_none_or(|claimed| claimed > count as u64) {
            return Err(self.source.damaged("a page claims more values than it has"));
        }
        if encoding == Encoding::PLAIN && self.column.physical_type() == Physical::BYTE_ARRAY {
            self.add_plain_strings(&buf, wanted)?;
        } else {
            let levels = Encoding::RLE;
            let num_values = wanted as u32;
            self.add_decoded(Page::DataPage {
                buf,
                num_values,
                encoding,
                def_level_encoding: levels,
                rep_level_encoding: levels,
                statistics: None,
            })?;
        }
        if self.values.len() == expected {
            Ok(())
        } else {
            Err(self.source.damaged("a page has too few values"))
        }
    }

    /// Each follows its length. The parquet crate would count a reference for each, which takes longer than all else.
    fn add_plain_strings(&mut self, bytes: &[u8], count: usize) -> Parse<()> {
        // Short lengths are text too, so that most pages are checked at once.
        let text =
            std::str::from_utf8(bytes).ok().filter(|_| self.meaning == Meaning::String).unwrap_or_default();
        let mut end = 0;
        for _ in 0..count {
            let Some(&length) = bytes.get(end..).and_then(<[u8]>::first_chunk) else { break };
            let start = end + 4;
            end = start + u32::from_le_bytes(length) as usize;
            match (text.get(start..end), &mut self.values, bytes.get(start..end)) {
                (Some(text), Values::Text(values), _) if text.len() <= self.source.limits.token => {
                    values.push(text)
                }
                (_, _, Some(value)) => self.add_bytes(value, binary)?,
                (_, _, None) => break,
            }
        }
        Ok(())
    }

    fn add_decoded(&mut self, page: Page) -> Parse<()> {
        match self.column.physical_type() {
            Physical::BOOLEAN => self.each::<BoolType>(page, |chunk, &value| chunk.add(Some(truth(value)))),
            Physical::INT32 => self.each::<Int32Type>(page, |chunk, &value| {
                chunk.add_integer(if chunk.meaning == Meaning::Unsigned {
                    (value as u32).into()
                } else {
                    value.into()
                })
            }),
            Physical::INT64 => self.each::<Int64Type>(page, |chunk, &value| chunk.add_integer(value)),
            Physical::INT96 => {
                self.each::<Int96Type>(page, |chunk, value| chunk.add(Some(moment(value.to_micros(), 6))))
            }
            Physical::FLOAT => self.each::<FloatType>(page, |chunk, &value| chunk.add(real_cell(value))),
            Physical::DOUBLE => self.each::<DoubleType>(page, |chunk, &value| match &mut chunk.values {
                Values::Reals(values) => {
                    values.push(value);
                    Ok(())
                }
                _ => chunk.add(real_cell(value)),
            }),
            Physical::BYTE_ARRAY => {
                self.each::<ByteArrayType>(page, |chunk, value| chunk.add_bytes(value.data(), binary))
            }
            Physical::FIXED_LEN_BYTE_ARRAY => self.each::<FixedLenByteArrayType>(page, |chunk, value| {
                chunk.add_bytes(value.data(), hexadecimal)
            }),
        }
    }

    fn each<T: DataType>(&mut self, page: Page, add: impl Fn(&mut Self, &T::T) -> Parse<()>) -> Parse<()> {
        let without_levels =
            ColumnDescriptor::new(self.column.self_type_ptr(), 0, 0, self.column.path().clone());
        let mut reader = ColumnReaderImpl::<T>::new(without_levels.into(), Box::new(Ready(Some(page))));
        let mut values = Vec::new();
        while self.source.decoded(|| reader.read_records(VALUES_AT_ONCE, None, None, &mut values))?.0 > 0 {
            values.drain(..).try_for_each(|value| add(self, &value))?;
        }
        Ok(())
    }

    fn add_integer(&mut self, value: i64) -> Parse<()> {
        let is_too_large = self.meaning == Meaning::Unsigned && value < 0;
        match &mut self.values {
            Values::Integers(values) if !is_too_large => {
                values.push(value);
                return Ok(());
            }
            // A hash of 64 bits, for which the column turns to text.
            Values::Integers(values) => {
                let earlier = std::mem::take(values);
                self.values = Values::Text(TextColumn::default());
                earlier.into_iter().try_for_each(|value| self.add_integer(value))?;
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

    fn add_bytes(&mut self, bytes: &[u8], otherwise: fn(&[u8]) -> Cell) -> Parse<()> {
        if bytes.len() > self.source.limits.token {
            return Err(Fault::new(format!(
                "a value is longer than the limit of {} bytes",
                self.source.limits.token
            )));
        }
        // A value may repeat most of the one before it in a few bits.
        if bytes.len() > LONG {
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
    fn add(&mut self, cell: Option<Cell>) -> Parse<()> {
        let Values::Text(values) = &mut self.values else {
            return Err(self.source.damaged("a value has another type than its column"));
        };
        match cell {
            Some((text, Kind::Text)) => values.push(&text),
            Some((text, kind)) => values.push_value(Some(Value::new(&text, kind))),
            None => values.push(""),
        }
        Ok(())
    }
}

/// A page that is expanded already. Only lists would need to look ahead.
struct Ready(Option<Page>);

impl Iterator for Ready {
    type Item = Result<Page, ParquetError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.take().map(Ok)
    }
}

impl PageReader for Ready {
    fn get_next_page(&mut self) -> Result<Option<Page>, ParquetError> {
        Ok(self.0.take())
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>, ParquetError> {
        Ok(None)
    }

    fn skip_next_page(&mut self) -> Result<(), ParquetError> {
        self.get_next_page().map(drop)
    }
}
