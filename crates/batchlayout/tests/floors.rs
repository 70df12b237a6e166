//! Floors on the quality of every method for each of a dozen shapes, so that one ruined shape fails.
//!
//! Each limit in `floors.tsv` leaves a margin beyond the worst of seeds 1 to 5: 15% on nstress, and 5% on np. Those in
//! `family_floors.tsv`, which go up to 100,000 vertices, leave the same, a quarter on crossings and 0.005 on hidden.

use crate::common::{METHODS, drawn, shapes};
use batchlayout::generate::families::FAMILIES;
use batchlayout::generate::{barabasi_albert, grid, mesh};
use batchlayout::metrics::Scorer;
use batchlayout::{Graph, Method, Options};

fn shape(name: &str) -> Graph {
    match name {
        "grid" => grid(&[40, 30]).unwrap(),
        "strip" => grid(&[200, 5]).unwrap(),
        "cube" => mesh([10, 10, 10], 19, 1).unwrap(),
        "torus" => shapes::torus(60, 15),
        "ring" => shapes::ring(600),
        "path" => grid(&[600]).unwrap(),
        "binary tree" => shapes::full_tree(1023, 2),
        "tree with hubs" => barabasi_albert(1000, 1, 1).unwrap(),
        "hubs" => barabasi_albert(1000, 3, 1).unwrap(),
        "communities" => shapes::communities(1000, 0.1, 1).0,
        "dense blocks" => shapes::dense_blocks(30, 20),
        "geometric" => shapes::geometric(1200, 10.0, 1),
        _ => panic!("no shape is called {name}"),
    }
}

#[test]
fn no_method_ruins_a_shape() {
    let rows: Vec<Vec<&str>> =
        include_str!("floors.tsv").lines().skip(1).map(|line| line.split('\t').collect()).collect();
    assert_eq!(rows.len(), 12 * METHODS.len());
    let mut ruined = Vec::new();
    for row in rows {
        let [name, method, most_nstress, least_np] = row[..] else { panic!("{row:?}") };
        let graph = shape(name);
        let method: Method = method.parse().unwrap();
        // The order of a tree's branches is left to chance, so the quick methods get the mean over some seeds.
        let seeds = if matches!(method, Method::Multilevel | Method::Clusters) { 4 } else { 1 };
        let mut nstress = 0.0;
        let mut np = 0.0;
        for seed in 1..=seeds {
            let positions = drawn(&graph, &Options::new().method(method).seed(seed));
            let scorer = Scorer::new(&graph, &positions).unwrap();
            nstress += scorer.stress().normalised.value / seeds as f64;
            np += scorer.neighbourhood_preservation().value / seeds as f64;
        }
        if nstress > most_nstress.parse().unwrap() || np < least_np.parse().unwrap() {
            ruined.push(format!("{method} on {name}: nstress {nstress:.4}, np {np:.3}"));
        }
    }
    assert!(ruined.is_empty(), "{ruined:#?}");
}

#[test]
fn the_default_ruins_no_family_at_any_size() {
    let rows: Vec<Vec<&str>> =
        include_str!("family_floors.tsv").lines().skip(1).map(|line| line.split('\t').collect()).collect();
    assert_eq!(rows.len(), 3 * FAMILIES.len());
    let mut ruined = Vec::new();
    for row in rows {
        let [name, size, most_nstress, least_np, most_crossings, most_hidden] = row[..] else {
            panic!("{row:?}")
        };
        let family = FAMILIES.iter().find(|family| family.name == name).unwrap();
        let graph = (family.generate)(size.parse().unwrap());
        let positions = drawn(&graph, &Options::new());
        let scorer = Scorer::new(&graph, &positions).unwrap();
        // A dash stands for a score that says nothing of this family.
        let mut check = |score: &str, limit: &str, is_within: fn(&f64, &f64) -> bool| {
            let Ok(limit) = limit.parse() else { return assert_eq!(limit, "-") };
            let value = scorer.by_name(&[score]).unwrap()[0].unwrap().value;
            if !is_within(&value, &limit) {
                ruined.push(format!("{name} of {size}: {score} {value:.4}"));
            }
        };
        check("nstress", most_nstress, f64::le);
        check("np", least_np, f64::ge);
        check("crossings", most_crossings, f64::le);
        check("hidden", most_hidden, f64::le);
    }
    assert!(ruined.is_empty(), "{ruined:#?}");
}
