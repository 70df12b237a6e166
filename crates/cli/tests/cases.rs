//! Files that invite a misreading. Each in `cases/` has a sibling here that is spelt, ordered or separated otherwise.

use std::path::Path;

use crate::common::{Scratch, graph, plain, with_cases};

/// Each row has a case with its options, the attribute to show, the graph, a part of what must be said, and a sibling.
#[rustfmt::skip]
const READ: [[&str; 5]; 21] = [
    ["interactions.sif", "interaction", "a b c | a-b=pp b-c=pp", "", "a\nb\na pp b\n\nb pp c\n"],
    ["biogrid.tab3.txt", "", "GEN1 GEN2 GEN3 GEN4 | GEN1-GEN2 GEN2-GEN3 GEN3-GEN1 GEN3-GEN4", "--source-column",
        "# Record;Taxon A;Taxon B;Gene A;Gene B;Entrez A;Entrez B\n7;9606;9606;GEN1;GEN2;1;2\n8;9606;9606;GEN2;GEN3;2;3\n9;9606;9606;GEN3;GEN1;3;1\n12;9606;9606;GEN3;GEN4;3;4\n"],
    ["string.links.txt --weights", "weight", "9606.P1 9606.P2 9606.P3 9606.P4 | 9606.P1-9606.P2=400.0 9606.P2-9606.P3=550.0 9606.P3-9606.P1=700.0 9606.P3-9606.P4=850.0", "--weight-column",
        "#node1\tnode2\ttext_score\ttotalScore\n9606.P1\t9606.P2\t5\t400\n9606.P2\t9606.P3\t6\t550\n9606.P3\t9606.P1\t7\t700\n9606.P3\t9606.P4\t8\t850\n"],
    ["trips.csv", "", "A B C | A-B B-C", "", "trip;start;end;Dropoff Zone;Pickup Zone\n1;1/2/2020 08:00;1/2/2020 08:30;B;A\n2;1/3/2020 09:00;1/3/2020 09:10;C;B\n"],
    ["trips.csv", "", "A B C | A-B B-C", "", "2020-01-01\t3.5\tA\tB\n2020-01-03\t1.25\tB\tC\n"],
    ["nodes-only.csv", "", "refused", "table of vertices", "name;team;node_id\nAda;x;n1\nBo;y;n2\nCy;x;n3\n"],
    ["ratings.csv", "", "1 2 3 | 1-1 1-2 2-3 3-3", "--bipartite", "stars\tcustomer\tproduct\n4.5\t1\t1\n3.5\t1\t2\n2.5\t2\t3\n1.5\t3\t3\n"],
    ["ratings.csv --bipartite", "", "1 right:1 right:2 2 right:3 3 | 1-right:1 1-right:2 2-right:1 2-right:3 3-right:2 3-right:3", "", "1 1\n1 2\n2 1\n2 3\n3 2\n3 3\n"],
    ["r-na.csv", "", "a b c d | a-b", "2 rows", "source;target\na;b\nNULL;c\nd;#N/A\n"],
    ["hash-names.csv", "", "% change a # of kids b | % change-a # of kids-a a-b", "2 rows", "# a note\nFrom\tTo\n% change\ta\n# a remark\n# of kids\ta\na\tb\n"],
    ["thousands.csv --weights", "weight", "a b c | a-b=1200.0 b-c=900.0", "", "source;target;weight\na;b;1.200,0\nb;c;900\n"],
    ["total-row.csv", "", "Ada Bo Cy | Ada-Bo Bo-Cy Cy-Ada", "as a total", "n;from;to\n1;Ada;Bo\n2;Bo;Cy\n2;Cy;Ada\n;;\nGrand Total:;;\n"],
    ["spaces-quoted.csv", "", "a b c | a-b b-c c-a", "", "from to note\na b \"x; y\"\nb c \"x; z\"\nc a \"y; z\"\n"],
    ["pandas-floats.csv", "", "1 2 3 | 1-2 2-3", "2.0", ",to,from\n0,2,1.0\n1,3,2.0\n2,3,\n"],
    ["reopened-subgraph.dot", "", "a b c | c-a c-b", "", "digraph { subgraph \"s\" { a } subgraph s { b } subgraph t { } c -> subgraph s { } }"],
    ["node-defaults.dot", "group", "a=A b=A c=B | a-b b-c", "", "graph { subgraph { node [group=A]; a -- b } node [group=B]; b -- c }"],
    ["partition-first.paj", "p", "1=1 2=2 3=2 | 1-2 2-3", "", "*network n\n*vertices 3\n*edges\n1 2\n2 3\n*vector p\n*vertices 3\n1\n2\n2\n"],
    ["nested-source.json", "input_source", "a b | a-b=wiki", "", r#"{"edges":[{"target":"b","data":{"source":"wiki"},"source":"a"}],"nodes":[{"id":"a"},{"id":"b"}]}"#],
    ["cytoscape-flat.json", "", "a b | a-b", "", r#"{"elements":[{"data":{"id":"e","source":"a","target":"b"}},{"data":{"id":"a"}},{"data":{"id":"b"}}]}"#],
    ["yed.graphml", "label", "n0=Alice n1=Bob n2=Team n2::n0=Cy | n0-n1 n1-n2::n0", "", r#"<graphml xmlns:y="y"><graph>
        <node id="n0"><data key="g"><y:NodeLabel/><y:NodeLabel> Alice <y:LabelModel/></y:NodeLabel><y:NodeLabel>2nd</y:NodeLabel></data></node>
        <node id="n1"><data key="label">Bob</data></node><node id="n2"><data key="g"><y:Realizers active="1">
        <y:GroupNode><y:NodeLabel>Open</y:NodeLabel></y:GroupNode><y:GroupNode><y:NodeLabel>Team</y:NodeLabel></y:GroupNode></y:Realizers></data>
        <graph><node id="n2::n0"><data key="label">Cy</data></node></graph></node>
        <edge source="n0" target="n1"/><edge source="n1" target="n2::n0"/></graph></graphml>"#],
    ["cytoscape.graphml", "name", "71=Ada 72=Bo 73=Cy 74=Di | 71-72=x (pp) y 72-73=x (pp) y 73-71=x (pp) y 73-74=x (pp) y", "", ""],
];

#[test]
fn graphs_are_read_right_or_the_run_says_why_not() {
    let scratch = with_cases("read");
    let mut wrong = Vec::new();
    for [words, attribute, expected, said, sibling] in READ {
        let (name, options) = words.split_once(' ').unwrap_or((words, ""));
        scratch.write(&format!("sibling.{name}"), sibling);
        for words in [words.to_owned(), format!("sibling.{name} {options}")]
            .iter()
            .take(1 + usize::from(!sibling.is_empty()))
        {
            let (found, err) = graph(&scratch, words, attribute);
            if found != expected || !err.contains(said) {
                wrong.push(format!("{words}\n  gave {found}\n  said {err}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn what_is_written_plainly_is_taken_at_its_word() {
    let scratch = with_cases("read");
    let by_name = ["info", "biogrid.tab3.txt", "--source-column", "Entrez Gene Interactor A", "--json"];
    let info = scratch.json("", &by_name.map(Path::new));
    assert!(plain(&info["columns"]).contains("target 'Entrez Gene Interactor B'"));
    for (text, expected) in [
        ("from,to\n\"NA\",b\n", "NA b | NA-b"),
        ("from,to\nNA,ZA\nZA,DE\n", "NA ZA DE | NA-ZA ZA-DE"),
        ("id,name,manager_id\n1,Ada,\n2,Bo,1\n3,Cy,1\n", "1 2 3 | 2-1 3-1"),
        ("a knows b\nb knows c\nc likes a\n", "a b c | a-b b-c c-a"),
        ("c a\np edge 3 2\ne 1 2\ne 2 3\n", "1 2 3 | 1-2 2-3"),
        ("p tw 4 2\n1 2\nc between\n2 3\n", "1 2 3 4 | 1-2 2-3"),
        ("p sp 2 2\na 1 2 7\na 2 1 7\n", "1 2 | 1-2 2-1"),
    ] {
        scratch.write("g.txt", text);
        assert_eq!(graph(&scratch, "g.txt", "").0, expected, "{text}");
    }
    scratch.write("several.sif", "a b\tbinds\tc\td e\n");
    assert_eq!(graph(&scratch, "several.sif", "").0, "a b c d e | a b-c a b-d e");
}

#[test]
fn pictures_show_names_where_there_are_no_labels() {
    let scratch = with_cases("read");
    scratch.write(
        "sibling.json",
        r#"{"nodes":[{"id":1,"Name":"Ada"},{"id":2,"Name":"Di"}],"links":[{"source":1,"target":2}]}"#,
    );
    for name in ["cytoscape.graphml", "sibling.json"] {
        scratch.ok(&format!("{name} -o out.svg"));
        assert!([">Ada<", ">Di<"].iter().all(|label| scratch.read("out.svg").contains(label)), "{name}");
    }
}

#[test]
fn rows_beside_a_graph_are_matched_by_id() {
    let scratch = with_cases("layouts");
    scratch
        .write("sibling.csv", "Places in 2020;;;\nrank;Y;X;who\n1;9;9;Di\n2;1;0;Cy\n3;0;1;Bo\n4;0;0;Ada\n");
    scratch.write("bare.txt", "Di 9 9\nCy 0 1\nBo 1 0\nAda 0 0\n");
    for layout in ["gene-header.csv", "sibling.csv", "bare.txt"] {
        let positions = scratch.ok(&format!("render edges.csv {layout} -o -"));
        assert!(positions.starts_with("id\tx\ty\nAda\t0.0\t0.0\nBo\t1.0\t0.0\n"), "{layout}");
    }
    scratch.write("strangers.csv", "gene,x,y\nA,0,0\nB,0,1\nC,1,0\nD,1,1\n");
    assert!(scratch.run("render edges.csv strangers.csv -o -").err.contains("no vertex with the id 'A'"));

    scratch.write("sibling.tsv", "region\tperson\nN\tada\nS\tBo\nN\tCyy\n");
    for table in ["attributes-misspelt.csv", "sibling.tsv"] {
        let (found, said) = graph(&scratch, &format!("edges.csv --attributes {table}"), "region");
        assert!(
            found.starts_with("Ada Bo=S Cy Di |") && said.contains("2 rows") && said.contains("3 of 4"),
            "{said}"
        );
        let (found, _) = graph(&scratch, &format!("edges.csv --attributes {table} --add-vertices"), "region");
        assert!(found.starts_with("Ada Bo=S Cy Di ada=N Cyy=N |"), "{found}");
        let before = scratch.read(table);
        for words in ["edges.csv -o ./", "edges.csv --report ", "render edges.csv gene-header.csv -o "] {
            assert_eq!(scratch.run(&format!("{words}{table} --attributes {table}")).code, 2);
        }
        assert_eq!(scratch.read(table), before);
    }

    scratch.write("lon-lat.csv", "Lng;Lat;City\n10,75;59,91;Oslo\n12,5;41,9;Rome\nNA;NA;mid\n");
    for pins in ["cities-latlon.csv", "cities-blank.csv", "lon-lat.csv"] {
        let positions = scratch.ok(&format!("cities.csv --pin {pins}"));
        assert!(
            positions.contains("Oslo\t10.75\t59.91\n") && positions.contains("Rome\t12.5\t41.9\n"),
            "{pins}"
        );
    }
}

#[test]
fn a_doubtful_column_of_ids_is_named_and_a_missing_header_loses_no_row() {
    let scratch = Scratch::new();
    scratch.write("g.txt", "1 2\n2 3\n");
    scratch.write("g.csv", "from,to\nAda,Bo\nBo,Cy\n");
    for (edges, table, attribute, expected, warning) in [
        ("g.csv", "friend,name,club\nBo,Ada,x\nCy,Bo,y\nAda,Cy,z\n", "club", "Ada=x Bo=y Cy=z", "by 'name'"),
        ("g.txt", "rank,who,club\n1,3,x\n2,2,y\n3,1,z\n", "club", "1=x 2=y 3=z", "'who' would fit too"),
        ("g.txt", "1 7\n2 7\n3 8\n", "column2", "1=7 2=7 3=8", "no header"),
        ("g.csv", "Ada;x\nBo;y\nCy;x\n", "column2", "Ada=x Bo=y Cy=x", "no header"),
        ("g.txt", "1,2\n3,x\n2,y\n1,z\n", "2", "1=z 2=y 3=x", ""),
        ("g.csv", "Ada,age\nBo,30\nCy,40\n", "age", "Ada Bo=30 Cy=40", "no row"),
        ("g.csv", "id,zip,zip\nAda,1,4\nBo,2,5\nCy,3,6\n", "zip", "Ada=1 Bo=2 Cy=3", ""),
        ("g.csv", "id,zip,zip\nAda,1,4\nBo,2,5\nCy,3,6\n", "zip_3", "Ada=4 Bo=5 Cy=6", ""),
    ] {
        scratch.write("t.csv", table);
        let (found, said) = graph(&scratch, &format!("{edges} --attributes t.csv"), attribute);
        assert!(found.starts_with(expected), "{table}: {found}");
        assert!(said.contains(warning) && said.contains("warning") != warning.is_empty(), "{table}: {said}");
    }
}

#[test]
fn coordinates_are_read_as_other_tools_write_them() {
    let scratch = Scratch::new();
    scratch.write("g.txt", "1 2\n2 3\n");
    for layout in [
        "3 5 6.5\n2 3 4\n1 1 2\n",
        "5 6.5 3\n3 4 2\n1 2 1\n",
        "\"\",\"V1\",\"V2\"\n\"3\",5,6.5\n\"2\",3,4\n\"1\",1,2\n",
        "cell,kind,UMAP_2,UMAP_1\n3,1,6.5,5\n2,1,4,3\n1,2,2,1\n",
        "site;northing;easting\n3;6,5;5\n2;4;3\n1;2;1\n",
    ] {
        scratch.write("l.csv", layout);
        assert_eq!(
            scratch.ok("render g.txt l.csv -o -"),
            "id\tx\ty\n1\t1.0\t2.0\n2\t3.0\t4.0\n3\t5.0\t6.5\n"
        );
    }
    scratch.write("l.csv", "rank,who,x,y\n1,3,5,6\n2,2,3,4\n3,1,1,2\n");
    assert!(scratch.run("render g.txt l.csv -o -").err.contains("'who' would fit too"));
}

#[test]
fn the_encoding_serves_every_table_and_spares_our_own() {
    let scratch = Scratch::new();
    std::fs::write(scratch.0.path().join("g.csv"), b"from,to\n\xe0,\xe1\n").unwrap();
    std::fs::write(scratch.0.path().join("a.csv"), b"id,kind\n\xe0,\xe2\n").unwrap();
    scratch.ok("g.csv --encoding windows-1251 -o l.tsv");
    let words = "render g.csv l.tsv --encoding windows-1251 --attributes a.csv";
    assert_eq!(graph(&scratch, words, "kind").0, "а=в б | а-б");
}

#[test]
fn simple_writes_an_undirected_graph_and_info_tells_what_there_is() {
    let scratch = with_cases("keep");
    assert_eq!(graph(&scratch, "typed.graphml", "kind").0, "a b c | b-a=inhibits b-a=x c-b=y c-c");
    assert_eq!(graph(&scratch, "typed.graphml --simple", "kind").0, "a b c | a-b b-c");
    assert!(
        scratch
            .run("typed.graphml -o out.gexf")
            .err
            .contains("out.gexf cannot hold the graph's attributes 'title'")
    );
    let info = scratch.json("info typed.graphml --json", &[]);
    assert_eq!([&info["edges"], &info["dropped_loops"], &info["dropped_repeats"]], [2, 1, 1]);
    assert_eq!(format!("{} {}", info["directed"], info["edge_attributes"]), r#"true ["weight","kind"]"#);

    scratch.write("two.dot", "digraph { x -> y; c -> b [n=1]; b -> a [n=2] }");
    assert_eq!(graph(&scratch, "two.dot --largest-component", "n").0, "c b a | c-b=1 b-a=2");
}

#[test]
fn slips_get_a_hint() {
    let scratch = with_cases("layouts");
    for (words, hint) in [
        ("edges.csv a.png", "use -o a.png"),
        ("layout edges.csv out.graphml", "use -o out.graphml"),
        ("rendr edges.csv l.tsv", "the command \"render\""),
        ("inof edges.csv", "the command \"info\""),
        ("edges.csv --color-by region -o a.png", "--attributes"),
        ("edges.csv --attributes attributes-misspelt.csv --group-by regoin", "['region']"),
    ] {
        let outcome = scratch.run(words);
        assert!(outcome.code != 0 && outcome.err.contains(hint), "{words}: {}", outcome.err);
    }
}
