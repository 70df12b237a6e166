//! The attributes that the viewer holds, and the colours that each would give. The rules are those of the picture.

use batchlayout_figure::colouring::{Classes, Colouring, Entries, Key, NEUTRAL, NO_CLASS, NO_VALUE};
use batchlayout_figure::{ColorAs, Scene};
use batchlayout_model::TextColumn;
use batchlayout_model::column::{Kind, Measures, Unit};
use batchlayout_model::values::Symbol;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::packing::{items, words};
use crate::ColorBy;

/// With more edges than this, their attributes would make a file that is slow to open.
const MOST_DESCRIBED_EDGES: usize = 2_000_000;

pub(super) struct Attributes {
    pub columns: Vec<Value>,
    pub codings: Vec<Value>,
    /// The place of the column that holds the groups.
    pub community: Option<usize>,
    /// For each of that column's classes, if the picture names any.
    pub group_names: Vec<Option<String>>,
}

pub(super) fn key(key: &Key) -> Value {
    match &key.entries {
        Entries::Scale { ends, has_gaps } => {
            let entries = Vec::from_iter(has_gaps.then_some((NO_VALUE, NEUTRAL, NO_CLASS)));
            json!({ "title": key.title, "ends": ends, "entries": entries })
        }
        Entries::Classes(entries) => json!({ "title": key.title, "ends": null, "entries": entries }),
    }
}

fn coding(name: &str, colouring: &Colouring) -> Value {
    let coding = &colouring.vertices;
    json!({
        "name": name,
        "palette": items(colouring.palette.iter().map(|&rgb| json!(rgb))),
        "shades": words(coding.shades.iter().map(|&shade| shade.into())),
        "classes": coding.classes.as_ref().map(|classes| words(classes.of_rows.iter().copied())),
        "names": null,
        "key": coding.key.as_ref().map(key),
    })
}

fn column(name: &str, values: &TextColumn, count: usize) -> Value {
    batchlayout_graph::watch::checkpoint();
    let Classes { of_rows, names, .. } = Classes::of_column(values, count);
    let measures = values.measures(count).ok().filter(|measures| matches!(measures.unit, Unit::Number(_)));
    let is_numeric = measures.is_some();
    // Where JavaScript would not read the text as its number, the numbers go along.
    let numbers = measures.map(|measures| number_of_each(&of_rows, names.len(), &measures));
    let numbers =
        numbers.filter(|numbers| names.iter().zip(numbers).any(|(name, &number)| name.parse() != Ok(number)));
    let mut column =
        json!({ "name": name, "values": items(names), "codes": words(of_rows), "isNumeric": is_numeric });
    if let Some(numbers) = numbers {
        column["numbers"] = items(numbers);
    }
    column
}

/// Gives a number to each of `count` classes. A percentage is the number that it shows.
fn number_of_each(classes: &[u32], count: usize, measures: &Measures) -> Vec<f64> {
    let factor = if measures.unit == Unit::Number(Symbol::Percent) { 100.0 } else { 1.0 };
    let mut numbers = vec![f64::NAN; count];
    for (&class, value) in classes.iter().zip(&measures.values).filter(|(class, _)| **class != NO_CLASS) {
        numbers[class as usize] = factor * value;
    }
    numbers
}

pub(super) fn of_vertices(scene: &Scene, computed: Option<&TextColumn>) -> Attributes {
    let subject = &scene.subject;
    let n = subject.vertices.len();
    let is_old_position =
        |values: &TextColumn| values.value(0).is_some_and(|value| value.kind == Kind::Position);
    let own = subject
        .vertices
        .attributes()
        .filter(|&(_, values)| !scene.style.omits_attributes && !is_old_position(values));
    let mut all: Vec<(&str, &TextColumn)> = own.collect();

    all.extend(computed.map(|values| ("community", values)));
    let place = |wanted: &str| all.iter().position(|(name, _)| name.eq_ignore_ascii_case(wanted));
    let community = scene.style.groups.as_deref().and_then(place).or(place("community"));

    let by_attribute = |(place, &(name, values)): (usize, &(&str, &TextColumn))| {
        let color_as = if Some(place) == community { ColorAs::Classes } else { ColorAs::Auto };
        let colouring = scene.colouring_by_column(name, values, color_as);
        (column(name, values, n), coding(&format!("attribute:{name}"), &colouring))
    };
    let (columns, by_attribute): (Vec<Value>, Vec<Value>) =
        all.par_iter().enumerate().map(by_attribute).unzip();
    let mut codings = vec![coding("default", &scene.colouring)];
    let group_names = scene.style.group_names.as_deref();
    let name_in = |attribute: &str, class: &String| {
        group_names.filter(|own| own.attribute == attribute)?.names.get(class).cloned()
    };
    if let (Some(classes), Some(key)) = (&scene.colouring.vertices.classes, &scene.colouring.vertices.key) {
        let attribute = key.title.split(" (largest").next().unwrap_or_default();
        codings[0]["names"] =
            items(classes.names.iter().map(|class| name_in(attribute, class).unwrap_or(class.clone())));
    }
    let group_names = community.filter(|_| group_names.is_some()).map_or(Vec::new(), |place| {
        let (attribute, values) = all[place];
        Classes::of_column(values, n).names.iter().map(|class| name_in(attribute, class)).collect()
    });
    codings.extend(
        [("none", ColorBy::None), ("degree", ColorBy::Degree)]
            .map(|(name, choice)| coding(name, &scene.colouring_by(&choice))),
    );
    codings.extend(by_attribute);
    Attributes { columns, codings, community, group_names }
}

pub(super) fn of_edges(scene: &Scene) -> Vec<Value> {
    let subject = &scene.subject;
    let count = subject.edge_count();
    if scene.style.omits_attributes || count > MOST_DESCRIBED_EDGES {
        return Vec::new();
    }
    let mut all = subject.edge_attributes();
    let weights = all.is_empty().then(|| batchlayout_figure::edges::weight_column(subject)).flatten();
    all.extend(weights.as_ref().map(|values| ("weight", values)));
    all.par_iter().map(|(name, values)| column(name, values, count)).collect()
}
