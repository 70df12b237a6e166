//! What can be known of a picture before there is a layout: why it cannot be drawn, and which values may be misread.

use std::collections::{HashMap, HashSet};

use batchlayout_model::column::{Doubt, NoMeasures};
use batchlayout_model::{TextColumn, Vertices};
use unicode_normalization::UnicodeNormalization;

use crate::colouring::is_scale;
use crate::{ColorAs, ColorBy, Error, SizeBy, Style, Subject, edges, text};

/// Drawing takes 44 bytes a pixel, so this is 4.4 GB.
const MOST_PIXELS: u64 = 100_000_000;
const SIDES: std::ops::RangeInclusive<u32> = 16..=30_000;
const FONT_SIZES: std::ops::RangeInclusive<f64> = 1.0..=500.0;
/// Far more than a legend shows.
const MOST_CLASSES_COMPARED: usize = 1000;

impl Style {
    /// Checks the sizes, the font and, if the vertices are given, their attributes; all before any layout is computed.
    pub fn check(&self, vertices: Option<&Vertices>) -> Result<(), Error> {
        let out_of_range = |name, cause| Err(Error::Option { name, cause });
        let is_absurd = |&[w, h]: &[u32; 2]| {
            !SIDES.contains(&w) || !SIDES.contains(&h) || u64::from(w) * u64::from(h) > MOST_PIXELS
        };
        if let Some([width, height]) = self.size.filter(is_absurd) {
            return out_of_range(
                "size",
                format!(
                    "{width}x{height} is out of range: a side has 16 to 30000 pixels, and an image at most 100 million"
                ),
            );
        }
        if let Some(size) = self.font_size.filter(|size| !FONT_SIZES.contains(size)) {
            return out_of_range("font_size", format!("must be a number from 1 to 500, not {size}"));
        }
        if let Some(size) = self.vertex_size.filter(|size| !(0.5..=500.0).contains(size)) {
            return out_of_range("vertex_size", format!("must be a number from 0.5 to 500, not {size}"));
        }
        if let Some(opacity) = self.edge_opacity.filter(|opacity| !(0.0..=1.0).contains(opacity)) {
            return out_of_range("edge_opacity", format!("must be a number from 0 to 1, not {opacity}"));
        }
        if self.color_range.is_some_and(|[low, high]| !(low < high && low.is_finite() && high.is_finite())) {
            return out_of_range("color_range", "must be two finite values, the lower first".into());
        }
        let Some(vertices) = vertices else { return Ok(()) };
        if let Some(v) = self.highlighted.iter().find(|&&v| v as usize >= vertices.len()) {
            return Err(Error::Values(format!("the graph has no vertex {v} to highlight")));
        }
        if self.color_range.is_some()
            && !matches!(self.color_by, Some(ColorBy::Attribute(_) | ColorBy::Degree))
        {
            return out_of_range(
                "color_range",
                "needs a scale: `color_by` names the degree or an attribute".into(),
            );
        }
        if let Some(ColorBy::Attribute(name) | ColorBy::Categories(name)) = &self.color_by {
            attribute(vertices, name)?;
            if self.color_as == ColorAs::Scale || self.color_range.is_some() {
                check_measures(vertices, name, "be a scale")?;
            }
        }
        if let Some(SizeBy::Attribute(name)) = &self.size_by {
            check_measures(vertices, name, "set sizes")?;
        }
        for name in self.label_by.iter().filter(|name| *name != "id").chain(&self.groups) {
            attribute(vertices, name)?;
        }
        Ok(())
    }

    /// Refuses a font that cannot be drawn with.
    pub fn check_font(&self) -> Result<(), Error> {
        self.font.iter().try_for_each(|path| text::read_font(path).map(drop))
    }

    /// Does what [`check`](Self::check) does for all of a subject: its edges' attributes and its own sizes too.
    pub fn check_for(&self, subject: &Subject) -> Result<(), Error> {
        self.check_vertices_of(subject)?;
        edges::check(subject, self)
    }

    pub(crate) fn check_vertices_of(&self, subject: &Subject) -> Result<(), Error> {
        subject.check()?;
        self.check(Some(subject.vertices))?;
        let fault = subject.look.size_fault.clone().filter(|_| self.size_by.is_none());
        fault.map_or(Ok(()), |fault| Err(Error::Values(fault)))
    }

    /// Warnings that name the cells which colours, sizes and widths may misread.
    pub fn doubts(&self, subject: &Subject) -> Vec<String> {
        let vertices = subject.vertices;
        let of_vertices = |name: &'_ str| {
            let row = move |v: usize| format!("the vertex {:?}", vertices.id(v));
            Some(Used {
                name: name.into(),
                column: vertices.attribute(name)?,
                count: vertices.len(),
                row: Box::new(row),
            })
        };
        let of_edges = |name: &'_ str| {
            let row = move |edge: usize| subject.edge_name(edge);
            let column = subject.edge_attribute(name)?;
            Some(Used { name: name.into(), column, count: subject.edge_count(), row: Box::new(row) })
        };
        let mut doubts = Vec::new();
        if let Some(ColorBy::Attribute(name)) = &self.color_by {
            doubts.extend(of_vertices(name).map(|used| used.as_colours(self.color_as)));
        }
        if let Some(SizeBy::Attribute(name)) = &self.size_by {
            doubts.extend(of_vertices(name).map(|used| used.as_sizes()));
        }
        doubts.extend(
            self.edge_color_by.as_deref().and_then(of_edges).map(|used| used.as_colours(ColorAs::Auto)),
        );
        doubts.extend(self.edge_width_by.as_deref().and_then(of_edges).map(|used| used.as_sizes()));
        doubts.concat()
    }
}

fn attribute<'a>(vertices: &'a Vertices, name: &str) -> Result<&'a TextColumn, Error> {
    Ok(vertices.required_attribute(name)?)
}

/// `purpose` is what the attribute cannot do otherwise.
fn check_measures(vertices: &Vertices, name: &str, purpose: &str) -> Result<(), Error> {
    let column = attribute(vertices, name)?;
    let Err(NoMeasures { row }) = column.measures(vertices.len()) else { return Ok(()) };
    let example = row.map(|v| format!(": the vertex {:?} has {:?}", vertices.id(v), column.get(v)));
    Err(Error::Values(format!(
        "the attribute {name:?} is not numeric, so it cannot {purpose}{}",
        example.unwrap_or_default()
    )))
}

/// An attribute that the picture shows.
struct Used<'a> {
    name: String,
    column: &'a TextColumn,
    count: usize,
    /// Names the vertex or the edge of a row.
    row: Box<dyn Fn(usize) -> String + 'a>,
}

impl Used<'_> {
    fn warning(&self, row: usize, count: usize, cause: &str) -> String {
        let others = if count > 1 { format!(" and {} more", count - 1) } else { String::new() };
        format!("the attribute {:?}, at {}{others}: {cause}", self.name, (self.row)(row))
    }

    fn warnings<'a>(&self, doubts: impl Iterator<Item = &'a Doubt>) -> Vec<String> {
        doubts.map(|doubt| self.warning(doubt.row, doubt.count, &doubt.cause)).collect()
    }

    fn as_colours(&self, color_as: ColorAs) -> Vec<String> {
        match self.column.measures(self.count) {
            Ok(measures) => {
                let is_scale = is_scale(&self.name, &measures, color_as);
                self.warnings(measures.doubts.iter().filter(|doubt| is_scale || doubt.is_lost))
            }
            Err(_) => {
                let warning = |(row, count): (usize, usize)| {
                    let cell = self.column.get(row);
                    self.warning(
                        row,
                        count,
                        &format!("{cell:?} is no number or date, so each value is a class"),
                    )
                };
                let strays = self.column.strays().filter(|_| color_as == ColorAs::Auto);
                strays.map(warning).into_iter().chain(self.look_alike_classes()).collect()
            }
        }
    }

    /// `North` and `north.` stay two classes, since `Aa` and `aa` must.
    fn look_alike_classes(&self) -> Option<String> {
        let cells = self.column.cells();
        let mut seen = HashSet::new();
        let classes = (0..self.count).filter(|&row| seen.insert(cells.get(row))).take(MOST_CLASSES_COMPARED);
        let mut spellings = HashMap::new();
        for row in classes {
            let class = cells.get(row);
            let letters = String::from_iter(class.trim_end_matches('.').nfkc()).to_lowercase();
            if let Some(other) = spellings.insert(letters, class) {
                let cause = format!("{class:?} is spelt almost as {other:?} is, and is a class of its own");
                return Some(self.warning(row, 1, &cause));
            }
        }
        None
    }

    /// No legend shows which sizes are missing.
    fn as_sizes(&self) -> Vec<String> {
        let Ok(measures) = self.column.measures(self.count) else { return Vec::new() };
        let mut warnings = self.warnings(measures.doubts.iter());
        let mut missing = (0..self.count).filter(|&row| measures.values[row].is_nan());
        if let Some(first) = missing.next() {
            warnings.push(self.warning(
                first,
                1 + missing.count(),
                "there is no value, so it is drawn as the least",
            ));
        }
        warnings
    }
}
