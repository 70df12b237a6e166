//! Typed values that are kept as text, as a table in text would write them.

use batchlayout_model::column::Kind;
use batchlayout_model::values::date_text;

use super::cell::Cell;

const SECONDS_IN_DAY: i64 = 86_400;

/// `digits`, of which the last `scale` follow the point.
pub(crate) fn decimal(digits: i128, scale: i32) -> Cell<'static> {
    match usize::try_from(scale) {
        Ok(0) => (digits.to_string().into(), Kind::Integer),
        Ok(places @ ..=38) => {
            let padded = format!("{:0width$}", digits.unsigned_abs(), width = places + 1);
            let (whole, fraction) = padded.split_at(padded.len() - places);
            (format!("{}{whole}.{fraction}", if digits < 0 { "-" } else { "" }).into(), Kind::Real)
        }
        _ => (format!("{digits}.0e{}", -i64::from(scale)).into(), Kind::Real),
    }
}

pub(crate) fn truth(value: bool) -> Cell<'static> {
    (if value { "true" } else { "false" }.into(), Kind::Boolean)
}

/// Spells a date from the days since 1970.
pub(crate) fn date(days: i64) -> Cell<'static> {
    (date_text(days as f64).into(), Kind::Text)
}

/// From the ticks since midnight, of which a second has 10 to the power of `digits`.
pub(crate) fn clock(ticks: i64, digits: u32) -> Cell<'static> {
    let (seconds, rest) = (ticks.div_euclid(10_i64.pow(digits)), ticks.rem_euclid(10_i64.pow(digits)));
    let fraction = format!(".{rest:0width$}", width = digits as usize);
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    (
        format!("{:02}:{:02}:{:02}{fraction}", seconds / 3600, seconds / 60 % 60, seconds % 60).into(),
        Kind::Text,
    )
}

/// Spells a date and a time from the ticks since 1970, in UTC if it has a zone.
pub(crate) fn moment(ticks: i64, digits: u32) -> Cell<'static> {
    let in_day = SECONDS_IN_DAY * 10_i64.pow(digits);
    (
        format!("{} {}", date(ticks.div_euclid(in_day)).0, clock(ticks.rem_euclid(in_day), digits).0).into(),
        Kind::Text,
    )
}

/// Bytes that are no text. Sixteen are written as a UUID.
pub(crate) fn hexadecimal(bytes: &[u8]) -> Cell<'_> {
    let dash = |place: usize| if bytes.len() == 16 && [4, 6, 8, 10].contains(&place) { "-" } else { "" };
    (bytes.iter().enumerate().map(|(place, byte)| format!("{}{byte:02x}", dash(place))).collect(), Kind::Text)
}

/// Older programs do not mark their strings as such.
pub(crate) fn binary(bytes: &[u8]) -> Cell<'_> {
    std::str::from_utf8(bytes).map_or_else(|_| hexadecimal(bytes), |text| (text.into(), Kind::Text))
}

#[test]
fn values_are_written_as_people_write_them() {
    let cells = [
        decimal(-5, 2),
        decimal(1250, 1),
        decimal(7, -2),
        date(-1),
        moment(-500, 3),
        clock(34_200, 0),
        hexadecimal(&[0, 171]),
    ];
    let expected = ["-0.05", "125.0", "7.0e2", "1969-12-31", "1969-12-31 23:59:59.5", "09:30:00", "00ab"];
    assert_eq!(cells.map(|cell| cell.0), expected);
}
