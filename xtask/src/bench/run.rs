//! What is recorded of one tool on one graph.

use std::path::PathBuf;

use serde::Serialize;

use super::check::Scores;

#[derive(Clone, Default, Serialize)]
pub struct Run {
    pub graph: String,
    pub tool: String,
    /// Each repeat: for the layout alone, and file to file. A peer has one figure, which stands in both.
    pub layout_seconds: Vec<f64>,
    pub process_seconds: Vec<f64>,
    /// The longest repeat less the shortest, as a share of the median.
    pub spread: f64,
    pub scores: Option<Scores>,
    #[serde(skip)]
    pub energies: Vec<f64>,
    #[serde(skip)]
    pub layout: PathBuf,
    pub stopped_by: Option<String>,
}

pub fn sorted(values: &[f64]) -> Vec<f64> {
    let mut values = values.to_vec();
    values.sort_by(f64::total_cmp);
    values
}

pub fn median(values: &[f64]) -> f64 {
    let values = sorted(values);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

impl Run {
    pub fn seconds(&self) -> f64 {
        median(&self.layout_seconds)
    }

    pub fn whole_seconds(&self) -> f64 {
        median(&self.process_seconds)
    }
}
