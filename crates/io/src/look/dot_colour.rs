//! Colours as DOT spells them.

use batchlayout_graph::look::{Rgb, colour, colour_of_hsv};

/// As in Graphviz: also `gray40`, `red3`, hue, saturation and value, and the first of a list.
pub(super) fn parse_dot(text: &str) -> Option<Rgb> {
    let first = text.split([':', ';']).next()?.rsplit('/').next()?.trim().to_ascii_lowercase();
    let numbers: Option<Vec<f32>> =
        first.split([',', ' ']).filter(|part| !part.is_empty()).map(|part| part.parse().ok()).collect();
    if let Some(&[hue, saturation, value]) = numbers.as_deref() {
        return Some(colour_of_hsv(360.0 * hue, saturation, value));
    }
    if first.starts_with('#') {
        return colour(&first);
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
        _ => colour(name)?,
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
fn shades_numbers_and_lists_are_read() {
    for (text, colour) in [
        ("gray40", [102; 3]),
        ("red3", [205, 0, 0]),
        ("0.5 1 1", [0, 255, 255]),
        ("blue;0.3:red", [0, 0, 255]),
    ] {
        assert_eq!(parse_dot(text), Some(colour), "{text}");
    }
}
