//! How a layout came about: in one line, as JSON, and iteration by iteration.

use std::io::{self, Write};

use rayon::prelude::*;
use serde_json::{Value, json};

use super::{Drawing, Message, message};
use crate::figure::{Account, Reason};
use crate::{Method, Run, StoppedBy};

fn group_count(layout: &Run) -> usize {
    layout.groups().and_then(|groups| groups.iter().max()).map_or(0, |&last| last as usize + 1)
}

fn of_layers(why: Option<&str>, turned: usize, seconds: f64) -> String {
    let mut line = format!("layers in {seconds:.2} s");
    if let Some(reason) = why {
        line += &format!(", chosen {reason} (`method=multilevel` draws by forces)");
    }
    match turned {
        0 => line,
        1 => line + "; 1 edge runs against the flow",
        count => format!("{line}; {count} edges run against the flow"),
    }
}

impl Drawing {
    /// Gives the command's closing line: the counts, the method, the time so far and the groups. `None` for a given layout.
    pub fn summary(&self) -> Option<Message> {
        let Account { run: layout, reason, .. } = self.job.account.as_ref()?;
        let (graph, seconds) = (self.document.graph(), self.job.started.elapsed().as_secs_f64());
        let how = match reason {
            Reason::Layers { why, turned } => of_layers(*why, *turned, seconds),
            Reason::Forces { against_layers: None } => self.of_forces(layout, seconds),
            Reason::Forces { against_layers: Some(fault) } => {
                format!("{}; not in layers (`method=layers`), as {fault}", self.of_forces(layout, seconds))
            }
        };
        Some(message(&format!("{} vertices, {} edges: {how}", graph.vertex_count(), graph.edge_count())))
    }

    fn of_forces(&self, layout: &Run, seconds: f64) -> String {
        let values = self.job.values();
        let chosen = match (values.method, layout.method()) {
            (None, Method::Stress) if values.edge_lengths.is_none() => " (chosen for the file's lengths)",
            (None, Method::Stress) => " (chosen for `edge_lengths`)",
            (None, Method::BarnesHut) => " (chosen for an option that only the paper's methods have)",
            _ => "",
        };
        let ending = match layout.stopped_by() {
            StoppedBy::Tolerance => ", converged",
            StoppedBy::NoMovement => ", stopped because nothing moves any more",
            StoppedBy::TimeLimit => ", shortened for the time limit",
            StoppedBy::Interrupted => ", interrupted",
            _ => "",
        };
        let within = self.share_within_groups().map_or(String::new(), |share| {
            format!(", with {:.0}% of the edges within groups", 100.0 * share)
        });
        let grouped = match (layout.communities(), &values.group_by, group_count(layout)) {
            (Some(_), _, count) => {
                format!("; grouped into {count} communities{within} (`group_by=none` turns that off)")
            }
            (None, _, 1..) if self.document.has_own_groups => {
                format!("; grouped as in the file{within} (`group_by=none` turns that off)")
            }
            (None, Some(name), 1..) => {
                format!("; grouped by {name:?}{within} (`group_by=none` turns that off)")
            }
            _ => String::new(),
        };
        let (method, iterations) = (layout.method(), layout.trace().len());
        format!("{method}{chosen}, {iterations} iterations in {seconds:.2} s{ending}{grouped}")
    }

    fn share_within_groups(&self) -> Option<f64> {
        let (graph, groups) = (self.document.graph(), self.layout()?.groups()?);
        let of_vertex =
            |v: usize| graph.later_neighbours(v).iter().filter(|&&u| groups[u as usize] == groups[v]).count();
        let within: usize = (0..groups.len()).into_par_iter().map(of_vertex).sum();
        (graph.edge_count() > 0).then(|| within as f64 / graph.edge_count() as f64)
    }

    pub(super) fn write_trace(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "iteration,step,energy")?;
        let mut rows = self.layout().into_iter().flat_map(Run::trace).zip(1..);
        rows.try_for_each(|(row, number)| writeln!(out, "{number},{:?},{:?}", row.step, row.energy))
    }

    pub(super) fn write_report(&self, out: &mut dyn Write) -> io::Result<()> {
        let Some(Account { run: layout, span: [started, ended], .. }) = &self.job.account else {
            return Ok(());
        };
        let phase = |phase: &crate::Phase| json!({ "name": phase.name, "tasks": phase.tasks, "seconds": phase.seconds });
        let report = json!({
            "vertices": self.document.graph().vertex_count(),
            "edges": self.document.graph().edge_count(),
            "method": layout.method().to_string(),
            "dimensions": self.positions.dimensions(),
            "groups": group_count(layout),
            "within_groups": self.share_within_groups(),
            "iterations": layout.trace().len(),
            "energy": layout.trace().last().map_or(0.0, |last| last.energy),
            "stopped_by": layout.stopped_by().to_string(),
            "threads": layout.threads(),
            "simd": layout.simd().name(),
            "seconds": {
                "read": (*started - self.job.started).as_secs_f64(),
                "layout": (*ended - *started).as_secs_f64(),
                "write": ended.elapsed().as_secs_f64(),
                "total": self.job.started.elapsed().as_secs_f64(),
            },
            "phases": Value::from_iter(layout.phases().iter().map(phase)),
        });
        writeln!(out, "{report:#}")
    }
}
