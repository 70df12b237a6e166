//! Width as a measure.

use batchlayout_model::column::{NoMeasures, Unit};
use batchlayout_model::values::Symbol;

use crate::values::{end_texts, range};
use crate::{Error, Style, Subject};

/// The median edge's strength. Low, so that the strong ones stand out, whether they are few or many.
const MEDIAN_STRENGTH: f64 = 0.25;

/// The widths of edges that show an attribute.
pub struct Widths {
    /// The attribute's name.
    pub title: String,
    /// The least and the greatest value.
    pub ends: [String; 2],
    /// The strength of each edge, from 0 to 1.
    pub strengths: Vec<f32>,
}

impl Widths {
    /// `None` if no measure is chosen, or all edges have the same.
    pub fn of(subject: &Subject, style: &Style) -> Result<Option<Self>, Error> {
        let (title, values) = match &style.edge_width_by {
            Some(name)
                if name != "weight"
                    || subject.edge_attribute(name).is_some()
                    || !subject.graph.is_weighted() =>
            {
                (name.as_str(), attribute(subject, name)?)
            }
            None if !style.weights => return Ok(None),
            _ => ("weight", weights(subject).map(|weights| (weights, Unit::Number(Symbol::None)))),
        };
        let Some((values, unit)) = values else { return Ok(None) };
        let [low, high] = range(&values);
        if low == high {
            return Ok(None);
        }
        let share = |value: f64| ((value - low) / (high - low)).max(0.0);
        let mut shares: Vec<f64> =
            values.iter().map(|&value| share(value)).filter(|&share| share > 0.0).collect();
        let middle = shares.len() / 2;
        let median = shares.select_nth_unstable_by(middle, f64::total_cmp).1.min(0.99);
        let exponent = (libm::log(MEDIAN_STRENGTH) / libm::log(median)).clamp(0.15, 2.5);
        let strengths = values.iter().map(|&value| libm::pow(share(value), exponent) as f32).collect();
        Ok(Some(Self { title: title.into(), ends: end_texts([low, high], unit), strengths }))
    }

    /// Gives the factor on the usual width for an edge of this strength.
    pub fn factor(strength: f32) -> f32 {
        0.5 + 2.8 * strength
    }
}

/// `None` if no edge has a value.
fn attribute(subject: &Subject, name: &str) -> Result<Option<(Vec<f64>, Unit)>, Error> {
    let column = subject.required_edge_attribute(name)?;
    let unusable = match column.measures(subject.edge_count()) {
        Err(NoMeasures { row: None }) => return Ok(None),
        Err(NoMeasures { row: Some(edge) }) => edge,
        Ok(measures) => {
            match measures.values.iter().position(|&value| value < 0.0 && measures.unit != Unit::Date) {
                Some(edge) => edge,
                None => return Ok(Some((measures.values, measures.unit))),
            }
        }
    };
    let (edge, text) = (subject.edge_name(unusable), column.get(unusable));
    Err(Error::Values(format!("{edge} has the {name} {text:?}; a width must be a number, 0 or more")))
}

/// Each drawn edge's weight in the graph.
pub(super) fn weights(subject: &Subject) -> Option<Vec<f64>> {
    let graph = Some(subject.graph).filter(|graph| graph.is_weighted())?;
    let weight = |[u, v]: [u32; 2]| {
        let place = graph.neighbours(u as usize).binary_search(&v).ok();
        place
            .and_then(|place| graph.weights(u as usize)?.get(place))
            .map_or(f64::NAN, |&weight| weight.into())
    };
    let merged: Vec<f64> = super::ends(subject).into_iter().map(weight).collect();
    // The graph has no loops, and only the heaviest of repeated edges. Their own weights may still be at hand.
    let own = subject.edge_attribute("weight").filter(|_| merged.len() > graph.edge_count());
    let own = own
        .and_then(|column| column.measures(merged.len()).ok())
        .map(|own| Vec::from_iter(own.values.into_iter().map(f64::abs)));
    let agrees = |own: &Vec<f64>| {
        own.iter()
            .zip(&merged)
            .all(|(&own, &merged)| own.is_nan() || merged.is_nan() || own as f32 <= merged as f32)
    };
    Some(own.filter(agrees).unwrap_or(merged))
}
