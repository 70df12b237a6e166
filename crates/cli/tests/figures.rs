//! Edges, colours and the file's own look.

use crate::common::svg::{Element, elements, texts};
use crate::common::{Scratch, with_cases};

fn drawn(scratch: &Scratch, words: &str) -> String {
    scratch.ok(&format!("{words} -o out.svg"));
    scratch.read("out.svg")
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

/// Each dot's colour and radius, the largest first.
fn dots(svg: &str) -> Vec<(String, f64)> {
    let mut colour = String::new();
    let mut found = Vec::new();
    for element in svg.lines().map(|line| Element(line.into())) {
        if element.0.starts_with("<g fill") {
            colour = element.get("fill").into();
        } else if element.0.starts_with("<circle") && element.get("fill").is_empty() {
            found.push((colour.clone(), element.pixels("r")));
        }
    }
    found
}

#[test]
fn arrows_end_at_the_rim_and_repeated_edges_curve_apart() {
    let scratch = Scratch::new();
    scratch.write("g.csv", "source,target\na,b\na,b\nb,a\nb,b\nb,b\n");
    scratch.write("g.txt", "0 0\n1 0\n");
    let svg = drawn(&scratch, "render g.csv g.txt --directed");
    let (heads, lines): (Vec<_>, Vec<_>) =
        elements(&svg, "path").into_iter().partition(|path| path.get("d").ends_with('Z'));
    assert_eq!((heads.len(), lines.len()), (5, 5));
    let mut discs = elements(&svg, "circle");
    discs.sort_by(|a, b| a.pixels("cx").total_cmp(&b.pixels("cx")));
    let tips_at = |disc: &Element| {
        let gap = |head: &&Element| {
            distance(head.points()[0], [disc.pixels("cx"), disc.pixels("cy")]) - disc.pixels("r")
        };
        heads.iter().filter(|head| (0.0..2.0).contains(&gap(head))).count()
    };
    assert_eq!([tips_at(&discs[0]), tips_at(&discs[1])], [1, 4]);
    let mut heights: Vec<f64> = lines[..3].iter().map(|line| line.points()[1][1]).collect();
    heights.sort_by(f64::total_cmp);
    assert!(heights.windows(2).all(|pair| pair[1] - pair[0] > 20.0), "{heights:?}");
    assert_eq!(elements(&drawn(&scratch, "render g.csv g.txt"), "path").len(), 2);
    assert_eq!(elements(&drawn(&scratch, "render g.csv g.txt --simple"), "path").len(), 1);
    assert_eq!(elements(&drawn(&scratch, "render g.csv g.txt --directed --edges none"), "path").len(), 0);
}

#[test]
fn width_and_colour_follow_an_edge_attribute() {
    let scratch = Scratch::new();
    scratch.write(
        "g.csv",
        "source,target,weight,kind,tint,debt\na,b,9,x,#ff0000,-1\nb,c,1,y,#0000ff,2\nc,d,3,x,#ff0000,3\n",
    );
    for words in ["--weights", "--edge-width-by weight"] {
        let lines = elements(&drawn(&scratch, &format!("g.csv {words}")), "path");
        for name in ["stroke-width", "stroke-opacity"] {
            assert!(lines[..3].windows(2).all(|pair| pair[0].pixels(name) < pair[1].pixels(name)), "{words}");
        }
    }
    let colours = |words: &str| {
        let lines = elements(&drawn(&scratch, words), "path");
        lines[..3].iter().map(|line| line.get("stroke").to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(colours("g.csv --edge-color-by tint"), ["#ff0000", "#0000ff", "#ff0000"]);
    let by_kind = colours("g.csv --edge-color-by kind");
    assert!(
        by_kind[0] == by_kind[2] && by_kind[0] != by_kind[1] && scratch.read("out.svg").contains(">kind:<")
    );
    for (words, cause) in [
        ("--edge-color-by knd", "\"kind\""),
        ("--edge-width-by kind", "has the kind \"x\""),
        ("--edge-width-by debt", "from \"a\" to \"b\" has the debt \"-1\""),
    ] {
        let outcome = scratch.run(&format!("g.csv -o bad.png {words}"));
        assert!(
            outcome.code == 1 && outcome.err.contains("g.csv") && outcome.err.contains(cause),
            "{}",
            outcome.err
        );
    }
}

#[test]
fn a_files_own_colours_and_sizes_are_the_default() {
    let scratch = with_cases("labels");
    for words in ["colours.gexf", "colours.gexf --color-by color"] {
        let dots = dots(&drawn(&scratch, words));
        assert_eq!(
            Vec::from_iter(dots.iter().map(|dot| &dot.0)),
            ["#ff0000", "#0000ff", "#00aa00", "#ff0000"]
        );
        assert!((1.8..2.0).contains(&(dots[0].1 / dots[2].1)));
    }
    assert!(!drawn(&scratch, "colours.gexf --color-by none").contains("#ff0000"));
    let node = |id: u8, look: &str| format!("node [ id {id} label \"n{id}\" graphics [ {look} ] ]");
    let nodes = node(1, "w 60 h 30 type \"rectangle\" fill \"#123456\"")
        + &node(2, "w 90 h 30 type \"ellipse\" fill \"#abcdef\"");
    scratch.write(
        "g.gml",
        &format!("graph [ {nodes} edge [ source 1 target 2 graphics [ fill \"#00ff00\" ] ] ]"),
    );
    let svg = drawn(&scratch, "g.gml");
    assert_eq!(
        [elements(&svg, "rect")[0].get("fill"), elements(&svg, "ellipse")[0].get("fill")],
        ["#123456", "#abcdef"]
    );
    assert_eq!(elements(&svg, "path")[0].get("stroke"), "#00ff00");
    assert!(
        elements(&drawn(&with_cases("read"), "yed.graphml"), "rect")
            .iter()
            .any(|rect| rect.get("fill") == "#ffcc00")
    );

    scratch.write("g.gexf", &scratch.read("colours.gexf").replace("value=\"20\"", "value=\"-20\""));
    scratch.write("g.dot", "graph { a [width=wide]; a -- b }");
    for (name, cause) in
        [("g.gexf", "g.gexf: the vertex \"2\" has the size \"-20\""), ("g.dot", "has the width \"wide\"")]
    {
        assert!(scratch.run(&format!("{name} -o bad.png")).err.contains(cause), "{name}");
        scratch.ok(&format!("{name} --size-by degree -o fine.svg"));
    }
}

#[test]
fn labels_and_links_stay_text() {
    let scratch = Scratch::new();
    let nodes = r#"a [URL="javascript:alert(1)//http://x"]; b [href="HTTPS://x.org/?a=1&b=\"><script>"]; c [URL="data:text/html,x"]"#;
    scratch.write("g.dot", &format!("digraph {{ {nodes}; a [label=\"</text><script>\"]; a -> b -> c }}"));
    let svg = drawn(&scratch, "g.dot --title <script> -o out.pdf");
    assert!(!svg.contains("<script") && !svg.contains("javascript") && !svg.contains("data:"));
    assert_eq!(elements(&svg, "a")[0].get("href"), "HTTPS://x.org/?a=1&amp;b=&quot;&gt;&lt;script&gt;");
    assert!(texts(&svg).contains(&"&lt;script&gt;".into()));
    assert_eq!(String::from_utf8_lossy(&scratch.bytes("out.pdf")).matches("/S/URI").count(), 1);
}

#[test]
fn whole_numbers_are_classes_in_a_sorted_legend() {
    let scratch = Scratch::new();
    scratch.ok("generate grid 24 24 -o g.mtx");
    let row = |v: usize| format!("{},{},c{},{}\n", v + 1, v * v % 400 / 20, v % 11, v / 96 * 6 + v % 24 / 4);
    scratch.write("a.csv", &format!("id,floor,name2,tile\n{}", String::from_iter((0..576).map(row))));
    let legend =
        |words: &str| texts(&drawn(&scratch, &format!("g.mtx --attributes a.csv --color-by {words}")));
    assert_eq!(legend("floor")[1..], Vec::from_iter((0..20).map(|floor| floor.to_string())));
    assert_eq!(legend("floor --color-as scale"), ["floor:  0", "19"]);
    assert_eq!(legend("name2 --palette red,#00f")[1..], ["c0", "c1"]);
    assert_eq!(legend("name2")[9..], ["c8", "c9", "c10"]);
    assert_eq!(legend("tile").len(), 2);

    // 36 tiles share 20 colours, and an edge has a tile's colour only within it.
    legend("tile --color-as classes");
    let svg = scratch.read("out.svg");
    assert_eq!(
        elements(&svg, "path").iter().filter(|path| path.get("stroke") == "#7d8691").count(),
        2 * 5 * 24
    );
}

#[test]
fn a_small_component_beside_a_large_one_has_dots() {
    let scratch = Scratch::new();
    let path: String = (0..3000).map(|v| format!("{v} {}\n", v + 1)).collect();
    scratch.write("g.edges", &format!("{path}5000 5001\n5002 5003\n5003 5004\n"));
    assert_eq!(dots(&drawn(&scratch, "g.edges")).len(), 5);
}

#[test]
fn help_shows_pictures_before_the_papers_options() {
    let help = Scratch::new().ok("--help");
    assert!(help.find("Pictures:").unwrap() < help.find("The paper's methods (").unwrap());
}

#[test]
#[cfg(target_os = "linux")]
fn the_first_picture_is_opened_on_request() {
    use std::os::unix::fs::PermissionsExt;

    let scratch = Scratch::new();
    scratch.write("g.csv", "a,b\n");
    scratch.write("xdg-open", "#!/bin/sh\necho \"$@\" > opened\n");
    let folder = scratch.0.path();
    std::fs::set_permissions(folder.join("xdg-open"), std::fs::Permissions::from_mode(0o755)).unwrap();
    let with_path = |path: &std::path::Path| {
        let output = scratch
            .command("g.csv -o g.tsv -o g.html -o g.svg --open", &[])
            .env("PATH", path)
            .output()
            .unwrap();
        assert!(output.status.success());
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(with_path(&folder.join("absent")).contains("warning: g.html: cannot open it"));
    assert!(!with_path(folder).contains("warning"));
    // The opener runs on its own.
    let has_run = |_| {
        std::thread::sleep(std::time::Duration::from_millis(20));
        std::fs::read_to_string(folder.join("opened")).is_ok_and(|text| text.ends_with("/g.html\n"))
    };
    assert!((0..1000).any(has_run));
    assert_eq!(scratch.run("g.csv --open").code, 2);
}
