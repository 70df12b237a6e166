//! The paper's graphs, and the figures that it gives for them.

const MANIFEST: &str = include_str!("../../../datasets/manifest.tsv");
const PAPER: &str = include_str!("../../../datasets/paper.tsv");

#[derive(Clone, Copy)]
pub struct Dataset {
    pub name: &'static str,
    /// `None` for the paper's own Barabási-Albert tree, which is not on SuiteSparse.
    pub group: Option<&'static str>,
    pub vertices: usize,
    pub edges: usize,
    /// Whether the edges were counted in the file, rather than derived from published totals.
    pub is_counted: bool,
}

fn rows(table: &'static str) -> impl Iterator<Item = Vec<&'static str>> {
    table.lines().map(|line| line.split('\t').collect())
}

/// The graphs with these names, or all for none.
pub fn select(names: &[String]) -> anyhow::Result<Vec<Dataset>> {
    let dataset = |row: Vec<&'static str>| {
        let vertices = row[3].parse()?;
        let edges = row[4].parse()?;
        let group = Some(row[2]).filter(|&group| group != "-");
        Ok(Dataset { name: row[0], group, vertices, edges, is_counted: row[5] == "counted" })
    };
    let mut all = rows(MANIFEST).skip(1).map(dataset).collect::<anyhow::Result<Vec<_>>>()?;
    let known: Vec<&str> = all.iter().map(|dataset| dataset.name).collect();
    if let Some(unknown) = names.iter().find(|name| !known.contains(&name.as_str())) {
        anyhow::bail!("'{unknown}' is none of {}", known.join(", "));
    }
    all.retain(|dataset| names.is_empty() || names.iter().any(|name| name == dataset.name));
    Ok(all)
}

/// A cell of `paper.tsv`.
pub fn paper_figure(graph: &str, column: &str) -> Option<f64> {
    let column = rows(PAPER).next()?.iter().position(|&name| name == column)?;
    rows(PAPER).find(|row| row[0] == graph)?[column].parse().ok()
}
