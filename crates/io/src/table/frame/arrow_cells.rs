//! One value of an Arrow array, of any type.

use arrow_array::Array;
use arrow_array::cast::AsArray;
use arrow_array::types::*;
use arrow_schema::{DataType, TimeUnit};
use batchlayout_model::column::Kind;

use super::cell::{Cell, real_cell};
use super::spelling;

#[inline]
fn value<T: ArrowPrimitiveType>(array: &dyn Array, place: usize) -> Option<T::Native> {
    let array = array.as_primitive::<T>();
    (place < array.len() && array.is_valid(place)).then(|| array.value(place))
}

#[inline]
pub(super) fn integer(array: &dyn Array, place: usize) -> Option<i128> {
    Some(match array.data_type() {
        DataType::Int8 => value::<Int8Type>(array, place)?.into(),
        DataType::Int16 => value::<Int16Type>(array, place)?.into(),
        DataType::Int32 => value::<Int32Type>(array, place)?.into(),
        DataType::Int64 => value::<Int64Type>(array, place)?.into(),
        DataType::UInt8 => value::<UInt8Type>(array, place)?.into(),
        DataType::UInt16 => value::<UInt16Type>(array, place)?.into(),
        DataType::UInt32 => value::<UInt32Type>(array, place)?.into(),
        DataType::UInt64 => value::<UInt64Type>(array, place)?.into(),
        _ => return None,
    })
}

#[inline]
pub(super) fn real(array: &dyn Array, place: usize) -> Option<f64> {
    match array.data_type() {
        DataType::Float16 => value::<Float16Type>(array, place).map(f64::from),
        DataType::Float32 => value::<Float32Type>(array, place).map(f64::from),
        DataType::Float64 => value::<Float64Type>(array, place),
        _ => None,
    }
}

#[inline]
pub(super) fn cell(array: &dyn Array, place: usize) -> Option<Cell<'_>> {
    macro_rules! text {
        ($strings:expr) => {{
            let strings = $strings;
            (place < strings.len() && strings.is_valid(place))
                .then(|| (strings.value(place).into(), Kind::Text))
        }};
    }
    match array.data_type() {
        DataType::Utf8 => text!(array.as_string::<i32>()),
        DataType::LargeUtf8 => text!(array.as_string::<i64>()),
        DataType::Utf8View => text!(array.as_string_view()),
        _ if place >= array.len() || array.is_null(place) => None,
        _ => other_cell(array, place),
    }
}

fn other_cell(array: &dyn Array, place: usize) -> Option<Cell<'_>> {
    use TimeUnit::{Microsecond, Millisecond, Nanosecond, Second};
    use spelling::{binary, clock, date, decimal, moment};
    Some(match *array.data_type() {
        DataType::Boolean => spelling::truth(array.as_boolean().value(place)),
        DataType::Float16 | DataType::Float32 => real_cell(real(array, place)? as f32)?,
        DataType::Float64 => real_cell(real(array, place)?)?,
        DataType::Binary => binary(array.as_binary::<i32>().value(place)),
        DataType::LargeBinary => binary(array.as_binary::<i64>().value(place)),
        DataType::BinaryView => binary(array.as_binary_view().value(place)),
        DataType::FixedSizeBinary(_) => spelling::hexadecimal(array.as_fixed_size_binary().value(place)),
        DataType::Decimal32(_, scale) => decimal(value::<Decimal32Type>(array, place)?.into(), scale.into()),
        DataType::Decimal64(_, scale) => decimal(value::<Decimal64Type>(array, place)?.into(), scale.into()),
        DataType::Decimal128(_, scale) => decimal(value::<Decimal128Type>(array, place)?, scale.into()),
        DataType::Date32 => date(value::<Date32Type>(array, place)?.into()),
        DataType::Date64 => date(value::<Date64Type>(array, place)?.div_euclid(86_400_000)),
        DataType::Time32(Second) => clock(value::<Time32SecondType>(array, place)?.into(), 0),
        DataType::Time32(Millisecond) => clock(value::<Time32MillisecondType>(array, place)?.into(), 3),
        DataType::Time64(Microsecond) => clock(value::<Time64MicrosecondType>(array, place)?, 6),
        DataType::Time64(Nanosecond) => clock(value::<Time64NanosecondType>(array, place)?, 9),
        DataType::Timestamp(Second, _) => moment(value::<TimestampSecondType>(array, place)?, 0),
        DataType::Timestamp(Millisecond, _) => moment(value::<TimestampMillisecondType>(array, place)?, 3),
        DataType::Timestamp(Microsecond, _) => moment(value::<TimestampMicrosecondType>(array, place)?, 6),
        DataType::Timestamp(Nanosecond, _) => moment(value::<TimestampNanosecondType>(array, place)?, 9),
        // In seconds.
        DataType::Duration(Second) => decimal(value::<DurationSecondType>(array, place)?.into(), 0),
        DataType::Duration(Millisecond) => decimal(value::<DurationMillisecondType>(array, place)?.into(), 3),
        DataType::Duration(Microsecond) => decimal(value::<DurationMicrosecondType>(array, place)?.into(), 6),
        DataType::Duration(Nanosecond) => decimal(value::<DurationNanosecondType>(array, place)?.into(), 9),
        _ => (itoa::Buffer::new().format(integer(array, place)?).to_owned().into(), Kind::Integer),
    })
}
