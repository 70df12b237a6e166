//! Colours as files spell them.

use crate::TextColumn;
use crate::palette::Rgb;
use crate::values::is_missing;

/// As in CSS. Bare hexadecimal digits are no colour, as `123` and `bad` mean other things.
pub(crate) fn parse(text: &str) -> Option<Rgb> {
    let text = text.trim();
    let is_plain = text.is_ascii() && !text.bytes().all(|byte| byte.is_ascii_hexdigit());
    let [red, green, blue, alpha] = csscolorparser::parse(Some(text).filter(|_| is_plain)?).ok()?.to_rgba8();
    (alpha > 0).then_some([red, green, blue])
}

/// Each row's colour, if all values are colours and there is one.
pub(crate) fn of_column(column: &TextColumn, count: usize) -> Option<Vec<Option<Rgb>>> {
    let colour =
        |row: usize| if is_missing(column.get(row)) { Some(None) } else { parse(column.get(row)).map(Some) };
    let all: Vec<Option<Rgb>> = (0..count).map(colour).collect::<Option<_>>()?;
    all.iter().any(Option::is_some).then_some(all)
}

/// As in Graphviz: also `gray40`, `red3`, hue, saturation and value, and the first of a list.
pub(super) fn parse_dot(text: &str) -> Option<Rgb> {
    let first = text.split([':', ';']).next()?.rsplit('/').next()?.trim().to_ascii_lowercase();
    let numbers: Option<Vec<f32>> =
        first.split([',', ' ']).filter(|part| !part.is_empty()).map(|part| part.parse().ok()).collect();
    if let Some(&[hue, saturation, value]) = numbers.as_deref() {
        let [red, green, blue, _] =
            csscolorparser::Color::from_hsva(360.0 * hue, saturation, value, 1.0).to_rgba8();
        return Some([red, green, blue]);
    }
    if first.starts_with('#') {
        return parse(&first);
    }
    let name = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = first[name.len()..].parse::<u8>().ok();
    let base = match name {
        "gray" | "grey" => {
            return Some([number.map_or(192, |percent| (2.55 * f32::from(percent)).round() as u8); 3]);
        }
        // X11 and CSS differ on these.
        "green" => [0, 255, 0],
        "purple" => [160, 32, 240],
        "maroon" => [176, 48, 96],
        "navyblue" => [0, 0, 128],
        _ => parse(name)?,
    };
    // X11 numbers four ever darker shades of a colour at its brightest.
    let Some(brightest) =
        number.and_then(|number| [255.0, 238.0, 205.0, 139.0].get(usize::from(number).checked_sub(1)?))
    else {
        return Some(base);
    };
    let factor = brightest / f32::from(base.into_iter().max()?.max(1));
    Some(base.map(|channel| (f32::from(channel) * factor).round() as u8))
}

#[test]
fn colours_are_read_and_other_words_are_not() {
    for (text, colour) in [("#f00", [255, 0, 0]), ("Gold", [255, 215, 0]), ("rgb(1, 2, 3)", [1, 2, 3])] {
        assert_eq!(parse(text), Some(colour));
    }
    assert!(
        ["123", "bad", "", "north", "#ff", "#é12", "transparent"].iter().all(|text| parse(text).is_none())
    );
    for (text, colour) in [
        ("gray40", [102; 3]),
        ("red3", [205, 0, 0]),
        ("0.5 1 1", [0, 255, 255]),
        ("blue;0.3:red", [0, 0, 255]),
    ] {
        assert_eq!(parse_dot(text), Some(colour), "{text}");
    }
}
