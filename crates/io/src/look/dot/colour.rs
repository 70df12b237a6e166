//! Colours as DOT spells them.

use batchlayout_model::look::{Rgb, colour, colour_of_hsv, colour_with_opacity};

/// Cynthia Brewer's schemes, as the crate spells them.
const BREWER: &str = "Accent Blues BrBG BuGn BuPu Dark2 GnBu Greens Greys Oranges OrRd Paired Pastel1 Pastel2 PiYG PRGn PuBu PuBuGn \
    PuOr PuRd Purples RdBu RdGy RdPu RdYlBu RdYlGn Reds Set1 Set2 Set3 Spectral YlGn YlGnBu YlOrBr YlOrRd";

/// A colour with its opacity. As in Graphviz: also `gray40`, `red3`, hue, saturation and value, a number in a `scheme`,
/// `/blues9/7`, and the first of a list.
pub(super) fn parse(text: &str, scheme: &str) -> Option<(Rgb, f32)> {
    let first = text.split([':', ';']).next()?.trim().to_ascii_lowercase();
    let (own_scheme, name) = first.rsplit_once('/').unwrap_or(("", &first));
    let scheme = Some(own_scheme.trim_start_matches('/')).filter(|own| !own.is_empty()).unwrap_or(scheme);
    let numbers: Option<Vec<f32>> =
        name.split([',', ' ']).filter(|part| !part.is_empty()).map(|part| part.parse().ok()).collect();
    match (numbers.as_deref(), name) {
        (Some(&[number]), _) => Some((of_scheme(scheme, number as usize)?, 1.0)),
        (Some(&[hue, saturation, value, ref opacity @ ..]), _) => {
            let opacity = opacity.first().filter(|own| (0.0..1.0).contains(*own));
            Some((colour_of_hsv(360.0 * hue, saturation, value), opacity.copied().unwrap_or(1.0)))
        }
        (_, "transparent" | "none" | "invis") => Some(([255; 3], 0.0)),
        _ if name.starts_with('#') => colour_with_opacity(name),
        _ if scheme.eq_ignore_ascii_case("svg") => Some((colour(name)?, 1.0)),
        _ => Some((of_x11(name)?, 1.0)),
    }
}

/// A scheme's name ends in its number of colours, which count from 1.
fn of_scheme(scheme: &str, number: usize) -> Option<Rgb> {
    let ramp = |name: &str| {
        let count = scheme.get(name.len()..).filter(|_| scheme[..name.len()].eq_ignore_ascii_case(name))?;
        colorbrewer::get_color_ramp(name.parse().ok()?, count.parse().ok()?)
    };
    let own = *BREWER.split(' ').find_map(ramp)?.get(number.checked_sub(1)?)?;
    Some([own.r, own.g, own.b])
}

fn of_x11(first: &str) -> Option<Rgb> {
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
        "lightgoldenrod" => [238, 221, 130],
        "lightslateblue" => [132, 112, 255],
        "violetred" => [208, 32, 144],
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
        ("2", [0x37, 0x7e, 0xb8]),
        ("/blues9/7", [0x21, 0x71, 0xb5]),
        ("/svg/green", [0, 128, 0]),
    ] {
        assert_eq!(parse(text, "set19"), Some((colour, 1.0)), "{text}");
    }
    assert_eq!(parse("#ff000000", ""), Some(([255, 0, 0], 0.0)));
    assert_eq!([parse("10", "set19"), parse("0", "set19"), parse("1", "é")], [None; 3]);
    assert!(BREWER.split(' ').all(|name| of_scheme(&format!("{name}3"), 3).is_some()));
}
