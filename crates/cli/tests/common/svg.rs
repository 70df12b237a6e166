//! Our SVG, read back. Each element stands on a line of its own.

/// Left, top, right and bottom, in pixels.
pub type Area = [f64; 4];

pub struct Element(pub String);

impl Element {
    pub fn get(&self, name: &str) -> &str {
        self.0.split_once(&format!(" {name}=\"")).map_or("", |(_, rest)| rest.split('"').next().unwrap())
    }

    pub fn pixels(&self, name: &str) -> f64 {
        self.get(name).parse::<f64>().unwrap() / 10.0
    }

    pub fn text(&self) -> &str {
        self.0.split_once('>').unwrap().1.trim_end_matches("</text>")
    }

    /// A path's points.
    pub fn points(&self) -> Vec<[f64; 2]> {
        let numbers =
            self.get("d").split([' ', 'M', 'L', 'C', 'Z']).filter_map(|number| number.parse::<f64>().ok());
        numbers.map(|tenths| tenths / 10.0).collect::<Vec<_>>().as_chunks().0.to_vec()
    }

    /// A line's points, or points along its curves.
    pub fn way(&self) -> Vec<[f64; 2]> {
        let points = self.points();
        if !self.get("d").contains('C') {
            return points;
        }
        let at = |curve: &[[f64; 2]], t: f64| {
            let s = 1.0 - t;
            let shares = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
            [0, 1].map(|k| curve.iter().zip(shares).map(|(point, share)| point[k] * share).sum())
        };
        points
            .windows(4)
            .step_by(3)
            .flat_map(|curve| (0..=20).map(move |i| at(curve, f64::from(i) / 20.0)))
            .collect()
    }

    /// Text is taken to be at least 0.45 ems wide for each letter.
    pub fn area(&self) -> Area {
        let get = |name| self.pixels(name);
        if self.0.starts_with("<rect") {
            [get("x"), get("y"), get("x") + get("width"), get("y") + get("height")]
        } else if self.0.starts_with("<circle") {
            [get("cx") - get("r"), get("cy") - get("r"), get("cx") + get("r"), get("cy") + get("r")]
        } else {
            let half = 0.225 * get("font-size") * self.text().chars().count() as f64;
            [get("x") - half, get("y") - 0.75 * get("font-size"), get("x") + half, get("y")]
        }
    }
}

/// Without the background.
pub fn elements(svg: &str, name: &str) -> Vec<Element> {
    let is_wanted = |line: &&str| line.starts_with(&format!("<{name} ")) && !line.contains("width=\"100%\"");
    svg.lines().filter(is_wanted).map(|line| Element(line.into())).collect()
}

pub fn texts(svg: &str) -> Vec<String> {
    elements(svg, "text").iter().map(|text| text.text().into()).collect()
}

pub fn overlaps<'a>(elements: impl IntoIterator<Item = &'a Element>) -> usize {
    let areas: Vec<Area> = elements.into_iter().map(Element::area).collect();
    let overlap = |a: &Area, b: &Area| a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
    (0..areas.len()).map(|i| areas[..i].iter().filter(|other| overlap(&areas[i], other)).count()).sum()
}
