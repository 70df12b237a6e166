//! Dates and times of day, as days since 1970.

use super::numbers::is_digits;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const SECONDS_IN_DAY: f64 = 86_400.0;
/// Two digits below this are a year of the 2000s, as in POSIX.
const FIRST_SHORT_YEAR: i64 = 69;
/// From 1 March of the year 0 to 1 January 1970.
const DAYS_TO_1970: i64 = 719_468;
/// The calendar repeats after 400 years.
const DAYS_IN_ERA: i64 = 146_097;

/// A cell's two readings, which differ only for a date such as 1/2/2020.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Moment {
    pub day_first: Option<f64>,
    pub month_first: Option<f64>,
    pub has_date: bool,
}

/// Whether the cell starts with a whole date, or a time of day.
pub fn is_time(cell: &str) -> bool {
    let first_word = cell.split(' ').next().unwrap_or_default();
    let is_month_only = |text: &str| !text.contains(':') && words(text).len() < 3;
    [cell, first_word].into_iter().any(|text| Moment::of(text).is_some() && !is_month_only(text))
}

impl Moment {
    /// `None` if the cell is neither a date, with or without a time, nor a time of day.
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

/// Without any day of the week.
fn words(date: &str) -> Vec<&str> {
    let all = date.split([' ', '-', '/', '.', ',']).filter(|word| !word.is_empty());
    all.filter(|word| place_among(&WEEKDAYS, word).is_none()).take(4).collect()
}

/// A name may be cut to three letters.
fn place_among(names: &[&str], word: &str) -> Option<usize> {
    let starts = |name: &&str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    names.iter().position(starts).filter(|_| word.len() >= 3)
}

fn month(word: &str) -> Option<i64> {
    place_among(&MONTHS, word).map(|place| place as i64 + 1)
}

fn year(word: &str) -> Option<i64> {
    let number: i64 = word.parse().ok().filter(|_| is_digits(word))?;
    match word.len() {
        4 => Some(number),
        2 => Some(number + if number < FIRST_SHORT_YEAR { 2000 } else { 1900 }),
        _ => None,
    }
}

/// `9:30`, `09:30:15.5` or `9:30 PM`, with any zone after it.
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

/// `+02:00` or `-0500`. A zone's name counts as no offset.
fn seconds_east(zone: &str) -> Option<f64> {
    let offset = zone.trim_start_matches(|c: char| c.is_ascii_uppercase());
    let Some(digits) = offset.strip_prefix(['+', '-']).map(|digits| digits.replace(':', "")) else {
        return offset.is_empty().then_some(0.0);
    };
    let number = digits.parse::<u16>().ok().filter(|_| matches!(digits.len(), 2 | 4))?;
    let minutes = if digits.len() == 2 { 60 * number } else { number / 100 * 60 + number % 100 };
    Some(f64::from(minutes) * if offset.starts_with('-') { -60.0 } else { 60.0 })
}

/// Since 1970, if there is such a day. Years are counted from March, so that a leap day comes last.
fn days(year: i64, month: i64, day: i64) -> Option<i64> {
    let (from_march, months) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    let leap_days = from_march.div_euclid(4) - from_march.div_euclid(100) + from_march.div_euclid(400);
    let days = 365 * from_march + leap_days + (153 * months + 2) / 5 + day - 1 - DAYS_TO_1970;
    (civil(days) == [year, month, day]).then_some(days)
}

/// The year, month and day.
fn civil(days: i64) -> [i64; 3] {
    let era = (days + DAYS_TO_1970).div_euclid(DAYS_IN_ERA);
    let of_era = (days + DAYS_TO_1970).rem_euclid(DAYS_IN_ERA);
    let years = (of_era - of_era / 1460 + of_era / 36_524 - of_era / 146_096) / 365;
    let of_year = of_era - (365 * years + years / 4 - years / 100);
    let months = (5 * of_year + 2) / 153;
    let month = if months < 10 { months + 3 } else { months - 9 };
    [400 * era + years + i64::from(month <= 2), month, of_year - (153 * months + 2) / 5 + 1]
}

/// As ISO 8601 has it.
pub fn date_text(days: f64) -> String {
    let [year, month, day] = civil(days.floor() as i64);
    format!("{year:04}-{month:02}-{day:02}")
}

/// Hours and minutes, and the seconds if there are any.
pub fn clock_text(days: f64) -> String {
    let seconds = (days * SECONDS_IN_DAY).round() as i64;
    let text = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    if seconds % 60 == 0 { text } else { format!("{text}:{:02}", seconds % 60) }
}

#[test]
fn days_count_on_through_every_month() {
    let mut expected = days(1600, 1, 1).unwrap();
    for year in 1600..2401 {
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        for (month, length) in
            (1..).zip([31, 28 + i64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
        {
            for day in 1..=length {
                assert_eq!(days(year, month, day), Some(expected));
                expected += 1;
            }
            assert_eq!(days(year, month, length + 1), None);
        }
    }
    assert_eq!(days(1970, 1, 1), Some(0));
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
