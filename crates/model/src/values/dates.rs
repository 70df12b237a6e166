//! Dates and times of day, as days since 1970.

use chrono::{Month, NaiveDate, Weekday};

use super::numbers::is_digits;

const SECONDS_IN_DAY: f64 = 86_400.0;
/// Two digits below this are a year of the 2000s, as in POSIX.
const FIRST_SHORT_YEAR: i64 = 69;

/// A cell's two readings, which differ only for a date such as 1/2/2020.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Moment {
    /// The days since 1970, if the day stands before the month.
    pub day_first: Option<f64>,
    /// The days since 1970, if the month stands before the day.
    pub month_first: Option<f64>,
    /// Whether it is more than a time of day.
    pub has_date: bool,
}

/// Tells whether the cell starts with a whole date, or a time of day.
pub fn is_time(cell: &str) -> bool {
    let first_word = cell.split(' ').next().unwrap_or_default();
    let is_month_only = |text: &str| !text.contains(':') && words(text).len() < 3;
    [cell, first_word].into_iter().any(|text| Moment::of(text).is_some() && !is_month_only(text))
}

impl Moment {
    /// Reads a date, with or without a time, or else a time of day.
    pub fn of(cell: &str) -> Option<Self> {
        let cell = cell.trim();
        let Some(colon) = cell.find(':') else { return Self::on(cell, 0.0) };
        let date = cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
        let time = share_of_day(&cell[date.len()..])?;
        if date.is_empty() {
            return Some(Self { day_first: Some(time), month_first: Some(time), has_date: false });
        }
        Self::on(date.strip_suffix([' ', 'T'])?, time)
    }

    fn on(date: &str, time: f64) -> Option<Self> {
        let number = |word: &str| word.parse::<i64>().ok().filter(|_| is_digits(word) && word.len() <= 2);
        let both = |day: Option<i64>| [day, day];
        let [day_first, month_first] = match words(date)[..] {
            [y, m] if y.len() == 4 && m.len() == 2 && date.contains('-') => {
                both(days(year(y)?, number(m)?, 1))
            }
            [m, y] if y.len() == 4 => both(days(year(y)?, month(m)?, 1)),
            [y, m, d] if y.len() == 4 && is_digits(y) => {
                both(days(year(y)?, month(m).or(number(m))?, number(d)?))
            }
            [d, m, y] | [m, d, y] if month(m).is_some() => both(days(year(y)?, month(m)?, number(d)?)),
            // Other short numbers with points or dashes are versions and codes.
            [a, b, y]
                if y.len() == 4 || date.contains('/') || (date.contains('.') && a.len() + b.len() == 4) =>
            {
                let day_first = days(year(y)?, number(b)?, number(a)?);
                [
                    day_first,
                    if date.contains('.') { day_first } else { days(year(y)?, number(a)?, number(b)?) },
                ]
            }
            _ => return None,
        };
        let has_only_spaces = !date.contains(|c: char| !c.is_ascii_digit() && !matches!(c, ' ' | ','));
        day_first.or(month_first).filter(|_| !has_only_spaces)?;
        let at = |day: Option<i64>| day.map(|day| day as f64 + time);
        Some(Self { day_first: at(day_first), month_first: at(month_first), has_date: true })
    }
}

/// Splits a date into its words, and leaves out any day of the week.
fn words(date: &str) -> Vec<&str> {
    let all = date.split([' ', '-', '/', '.', ',']).filter(|word| !word.is_empty());
    all.filter(|word| word.parse::<Weekday>().is_err()).take(4).collect()
}

/// Reads the name of a month, which may be cut to three letters or more.
fn month(word: &str) -> Option<i64> {
    let month: Month = word.get(..3)?.parse().ok()?;
    month.name().get(..word.len())?.eq_ignore_ascii_case(word).then(|| month.number_from_month().into())
}

fn year(word: &str) -> Option<i64> {
    let number: i64 = word.parse().ok().filter(|_| is_digits(word))?;
    match word.len() {
        4 => Some(number),
        2 => Some(number + if number < FIRST_SHORT_YEAR { 2000 } else { 1900 }),
        _ => None,
    }
}

/// Reads `9:30`, `09:30:15.5` or `9:30 PM`, with any zone after it.
fn share_of_day(time: &str) -> Option<f64> {
    let end = time.find(|c: char| !c.is_ascii_digit() && !matches!(c, ':' | '.')).unwrap_or(time.len());
    let (mut hour, minute, second) = match time[..end].split(':').collect::<Vec<_>>()[..] {
        [h, m] if h.len() <= 2 && m.len() == 2 => (h.parse::<u32>().ok()?, m.parse::<u32>().ok()?, 0.0),
        [h, m, s] if h.len() <= 2 && m.len() == 2 => {
            (h.parse().ok()?, m.parse().ok()?, s.parse::<f64>().ok()?)
        }
        _ => return None,
    };
    let mut zone = time[end..].trim_start();
    if let Some(half) =
        zone.get(..2).and_then(|word| ["am", "pm"].iter().position(|half| word.eq_ignore_ascii_case(half)))
    {
        hour = hour % 12 + 12 * half as u32;
        zone = zone[2..].trim_start();
    }
    let seconds = f64::from(3600 * hour + 60 * minute) + second - seconds_east(zone)?;
    (minute < 60 && second < 61.0).then_some(seconds / SECONDS_IN_DAY)
}

/// Reads `+02:00` or `-0500`. A zone's name counts as no offset.
fn seconds_east(zone: &str) -> Option<f64> {
    let offset = zone.trim_start_matches(|c: char| c.is_ascii_uppercase());
    let Some(digits) = offset.strip_prefix(['+', '-']).map(|digits| digits.replace(':', "")) else {
        return offset.is_empty().then_some(0.0);
    };
    let number = digits.parse::<u16>().ok().filter(|_| matches!(digits.len(), 2 | 4))?;
    let minutes = if digits.len() == 2 { 60 * number } else { number / 100 * 60 + number % 100 };
    Some(f64::from(minutes) * if offset.starts_with('-') { -60.0 } else { 60.0 })
}

/// Counts the days since 1970, if there is such a day.
fn days(year: i64, month: i64, day: i64) -> Option<i64> {
    Some(NaiveDate::from_ymd_opt(year as i32, month as u32, day as u32)?.to_epoch_days().into())
}

/// Writes a day as ISO 8601 does. One beyond the calendar is written as its number.
pub fn date_text(days: f64) -> String {
    NaiveDate::from_epoch_days(days.floor() as i32).map_or_else(|| days.to_string(), |date| date.to_string())
}

/// Writes the hours and minutes, and the seconds if there are any.
pub fn clock_text(days: f64) -> String {
    let seconds = (days * SECONDS_IN_DAY).round() as i64;
    let text = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    if seconds % 60 == 0 { text } else { format!("{text}:{:02}", seconds % 60) }
}

#[test]
fn dates_are_told_from_names() {
    for date in ["2020-01-31T09:30", "31/1/20", "9:30", "1 Jan 2020", "31-JAN-20", "Sept. 3, 2021 9:30"] {
        assert!(is_time(date), "{date}");
    }
    for name in
        ["May", "April Smith", "SEPT-2", "12 March Street", "10.0.0.1", "1 Ja 2020", "1 é 20", "1 2 2020"]
    {
        assert!(!is_time(name), "{name}");
    }
}
