//! What other programs export, and what they open. Each file in `cases/tables` and `cases/formats` has a sibling.

use crate::common::{Scratch, graph, with_cases};

/// A case with its options, the attribute to show, the graph, a part of the one warning (or none), and a sibling.
type Case = [&'static str; 5];

#[rustfmt::skip]
const TABLES: [Case; 25] = [
    ["head-tail.csv", "relation", "Ada Oslo Bo Rome | Ada-Oslo=born_in Bo-Rome=born_in Ada-Bo=knows", "",
        "tail_entity\trelation\thead_entity\nOslo\tborn_in\tAda\nRome\tborn_in\tBo\nBo\tknows\tAda\n"],
    ["triples.txt", "relation", "Ada Oslo Bo Rome Di Acme | Ada-Oslo=born_in Bo-Rome=born_in Di-Oslo=born_in Ada-Acme=works_at Acme-Oslo=based_in Bo-Acme=works_at", "",
        "Ada born_in Oslo\nBo born_in Rome\nDi born_in Oslo\nAda works_at Acme\nAcme based_in Oslo\nBo works_at Acme\n"],
    ["destination.csv", "", "k1 k2 k3 k4 | k1-k2 k2-k3 k3-k4 k4-k1", "", "To Label;Dst;From Name;Src\nB;k2;1;k1\nC;k3;1;k2\nD;k4;2;k3\nA;k1;2;k4\n"],
    ["weighted-adjacency.csv --weights", "weight", "a b c d e | a-b=0.5 b-c=0.25 b-d=0.75 c-a=0.5 c-e=0.125", "--format edgelist",
        "a b 0.5\nb c 0.25 d 0.75\nc a 0.5 e 0.125\nd\n"],
    ["r-exponent.csv", "", "99999 100000 100001 | 99999-100000 100000-100001 100001-99999", "two spellings", "99999 100000\n1e+05 100001\n100001 99999\n"],
    ["nbsp.csv", "", "Ada Moss Bo Lind Cy Park | Ada Moss-Bo Lind Bo Lind-Cy Park Cy Park-Ada Moss", "two spellings",
        "from;to\nAda Moss;Bo\u{202f}Lind\nBo Lind;Cy Park\u{200b}\nCy Park;Ada Moss\n"],
    ["org.csv", "department", "Ada=Exec Bo=Eng Cy=Eng | Bo-Ada Cy-Ada", "", "department\tPerson\tReports To\nExec\tAda\nEng\tBo\tAda\nEng\tCy\tAda\n"],
    ["parent.csv", "name", "1=Ada 2=Bo 3=Cy 4=Di | 2-1 3-1 4-2", "", "name;node_id;age;parent_id\nAda;1;60;\nBo;2;31;1.0\nCy;3;29;1.0\nDi;4;3;2.0\n"],
    ["family.csv --target-column father,mother", "relation", "Cy Al Bea Di Ed Flo | Cy-Al=father Cy-Bea=mother Di-Al=father Di-Bea=mother Ed-Cy=father Ed-Flo=mother", "",
        "mother|father|born|name\nBea|Al|1950|Cy\nBea|Al|1952|Di\nFlo|Cy|1980|Ed\n"],
    ["family.csv", "", "Cy Al Bea Di Ed Flo | Cy-Al Cy-Bea Di-Al Di-Bea Ed-Cy Ed-Flo", "", "Father,Mother,Person\nAl,Bea,Cy\nAl,Bea,Di\nCy,Flo,Ed\n"],
    ["timestamps.txt", "time", "1 2 3 | 1-2=1082040961 2-3=1082155839 1-2=1082414391 3-1=1082439619", "",
        "# calls\n1,2,1082040961\n2,3,1082155839\n1,2,1082414391\n3,1,1082439619\n"],
    ["repeats.csv --count-repeats", "weight", "A B C | A-B=3.0 B-C=1.0", "", "digraph { A -> B; B -> C; A -> B; A -> B }"],
    ["repeats.csv --count-repeats --weights", "weight", "A B C | A-B=3.0 B-C=1.0", "", "from,to,weight\nA,B,0.5\nB,C,1\nA,B,2.5\n"],
    // The workbooks' siblings are in io's tests.
    ["nodexl.xlsx", "", "Ada Bo Cy Di | Ada-Bo Bo-Cy Cy-Ada Cy-Di", "as a title", ",,Labels,Other Columns\nVertex 1,Vertex 2,Label,Note\nAda,Bo,,x\nBo,Cy,,y\nCy,Ada,,x\nCy,Di,,y\n"],
    ["merged.xlsx", "", "a b c d | a-b a-c a-d b-c b-d c-d", "", ""],
    ["hidden.xlsx", "", "a b c | a-b b-c c-a", "", ""],
    ["cells.xlsx", "at", "1001 1002 123456789012345 7 | 1001-1002=09:30:00 1002-123456789012345=17:00:00 7-1001=00:00:00", "", ""],
    ["neo4j-id-spaces.csv", "role", "p1 f1 p2 f2 | p1-f1=Pilot p2-f1=Cook p2-f2=Guard", "", ":TYPE;film:END_ID;role;actor:START_ID\nIN;f1;Pilot;p1\nIN;f1;Cook;p2\nIN;f2;Guard;p2\n"],
    ["apoc.csv", "name", "0=Ada 1=Bo 2=Cy | 0-1", "", "id,name,from,to\n0,Ada,,\n1,Bo,,\n,,0,1\n2,Cy,,\n"],
    ["cytoscape-edges.csv", "", "GA GB GC | GA-GB GB-GC GC-GA", "", "name\tinteraction\tscore\nGA (pp) GB\tpp\t1\nGB (p (d)) GC\tp (d)\t1\nGC (pp) GA\tpp\t1\n"],
    ["cytoscape-edges.csv", "", "GA GB GC | GA-GB GB-GC GC-GA", "", "\" name \",\" interaction \"\nGA (pp) GB,pp\nGB (pp) GC,pp\nGC (pp) GA,pp\n"],
    ["vosviewer.json --weights", "strength", "1 2 3 | 1-2=2 2-3=1", "",
        r#"{"config":{},"network":{"links":[{"target_id":2,"source_id":1,"strength":2},{"source_id":2,"target_id":3,"strength":1}],"items":[{"id":1},{"id":2},{"id":3}]}}"#],
    ["edges.parquet", "", "a b c | a-b b-c c-a", "", "{\"s\":\"a\",\"o\":\"b\"}\n{\"o\":\"c\",\"s\":\"b\"}\n{\"s\":\"c\",\"o\":\"a\",\"p\":null}\n"],
    ["edges.parquet", "", "a b c | a-b b-c c-a", "", r#"{"src":["a","b","c"],"dst":["b","c","a"]}"#],
    ["latin1.csv --encoding latin-1", "", "Zürich Bern | Zürich-Bern", "", ""],
];

#[rustfmt::skip]
const FORMATS: [Case; 9] = [
    ["matrix.net", "weight", "1 2 3 | 1-1=1 1-2=1 2-3=2 3-2=5", "", "*vertices 3\n1 a\n*matrix :1 \"likes\"\n1 1 0 0 0 2\n0 5 0\n"],
    ["strict.dot", "label", "a b | a-b=x b-a a-a", "", "strict digraph { a -> b [label=w]; b -> a -> a; edge [label=y]; a -> b [label=x]; b -> a }"],
    ["key.dot", "color", "a b | a-b=red", "", "graph { a -- b [key=1, color=red]; b -- a [key=1] }"],
    ["emptyid.dot", "", " q0 q1 | -q0 q0-q1", "", r#"{"nodes":[{"id":""},{"id":"q0"},{"id":"q1"}],"edges":[{"source":"","target":"q0"},{"source":"q0","target":"q1"}]}"#],
    ["unit.dot --no-overlap", "", "a b | a-b", "", "graph { node [height=\".75 in\", fontsize=\"9pt\"]; a -- b }"],
    ["graph-attribute.json", "", "p q | p-q", "", r#"{"nodes":[{"id":"p"},{"id":"q"}],"graph":{"edges":[[1,2]]},"links":[["p","q"]]}"#],
    ["dup.sif", "interaction", "A B C | A-B=pp A-B=pd B-C=pp", "", "A\tpp\tB\tB\nA\tpd\tB\nB\tpp\tC\nA\tpp\tB\n"],
    ["cutwidth.gr", "", "1 2 3 4 | 1-3 2-4", "", "c order\np ocr 1 3 2 2\n4\nc between\n3\n2\n1\n1 3\n2 4\n"],
    // Its siblings are in io's tests.
    ["padded.csv.gz", "", "a b c d | a-b b-c c-d", "", ""],
];

fn check(folder: &str, cases: &[Case], more_options: &str) {
    let scratch = with_cases(folder);
    let mut wrong = Vec::new();
    for &[words, attribute, expected, warning, sibling] in cases {
        let (name, options) = words.split_once(' ').unwrap_or((words, ""));
        let sibling_name = if name.ends_with(".sif") { "sibling.sif" } else { "sibling" };
        scratch.write(sibling_name, sibling);
        for name in [name].into_iter().chain((!sibling.is_empty()).then_some(sibling_name)) {
            let (found, said) = graph(&scratch, &format!("{name} {options} {more_options}"), attribute);
            let mut warnings = said.lines().filter(|line| line.starts_with("warning"));
            // These are counts, and no doubts.
            let is_count = |line: &str| line.contains("is read as 2") || line.contains("has no weights");
            let is_as_expected = match warning {
                "" => warnings.all(is_count),
                _ => warnings.any(|line| line.contains(warning)),
            };
            if found != expected || !is_as_expected {
                wrong.push(format!("{name} for {words}\n  gave {found}\n  said {said}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn tables_are_read_as_they_are_meant() {
    check("tables", &TABLES, "--directed");
}

#[test]
fn formats_are_read_as_their_programs_read_them() {
    check("formats", &FORMATS, "");
}

#[test]
fn neither_times_nor_words_are_offered_as_weights() {
    let scratch = with_cases("tables");
    scratch.write("kinds.txt", "a b red\nb c blue\n");
    for name in ["timestamps.txt", "org.csv", "kinds.txt"] {
        assert!(!scratch.ok(&format!("info {name}")).contains("weight"), "{name}");
        assert!(!scratch.run(name).err.contains("weights"), "{name}");
    }
}

#[test]
fn a_doubt_names_the_rival_and_its_options() {
    let scratch = Scratch::new();
    for (text, options) in [
        ("head,tail\na,b\nb,c\n", "--source-column head and --target-column tail"),
        ("from_id,to_id,From Name,To Name\n1,2,a,b\n2,3,b,c\n", "--source-column 3 and --target-column 4"),
    ] {
        scratch.write("g.csv", text);
        assert!(scratch.run("g.csv").err.contains(options), "{text}");
        assert!(!scratch.run(&format!("g.csv {}", options.replace(" and", ""))).err.contains("warning"));
    }
    scratch.write("g.csv", &format!("{}1,2,0.5,0.25\n", "1,2,0.5\n".repeat(500)));
    assert!(scratch.run("g.csv").err.contains("1 row, at line 501: there are more cells"));
    scratch.write("g.csv", ":START_ID(Person),:END_ID(Film)\n1,1\n");
    assert_eq!(graph(&scratch, "g.csv", "").0, "1 right:1 | 1-right:1");
}

/// The text that the `words` write in the format of this `extension`.
fn written(scratch: &Scratch, words: &str, extension: &str) -> String {
    scratch.ok(&format!("{words} -o out.{extension}"));
    scratch.read(&format!("out.{extension}"))
}

#[test]
fn gephi_gets_every_edge() {
    let scratch = with_cases("formats");
    scratch.write("mixed.csv", "Source,Target,Type\na,b,Directed\nb,c,Undirected\n");
    for (name, edges) in [("mixed.net", 3), ("mixed-gephi.gexf", 4), ("mixed.csv", 2)] {
        let gexf = written(&scratch, name, "gexf");
        assert!(!gexf.contains("defaultedgetype") && gexf.matches("directed\"").count() == edges, "{gexf}");
    }
    let gexf = written(&scratch, "mixed-gephi.gexf", "gexf");
    assert!(gexf.contains(r#"kind="owes""#) && gexf.contains(r#"title="tags" type="liststring""#));

    scratch.write("keys.csv", "id,source,target\nbus,a,b\ncar,a,b\nbus,b,c\n");
    scratch.write("ids.csv", "id,source,target\n7,a,b\n7,a,b\n8,b,c\n");
    for (words, attribute, expected) in [
        ("multi.json", "", "a-b a-b b-c c-a"),
        ("keys.csv --directed", "key", "a-b=bus a-b=car b-c=bus"),
        ("ids.csv --directed", "id", "a-b=7 a-b=7 b-c=8"),
    ] {
        let graphml = written(&scratch, words, "graphml");
        assert!(graphml.lines().filter(|line| line.starts_with("<edge")).all(|line| !line.contains(" id=")));
        assert!(graph(&scratch, "out.graphml", attribute).0.ends_with(expected), "{words}");
    }
}

#[test]
fn an_attribute_is_declared_once_and_a_name_stays_readable() {
    let scratch = with_cases("formats");
    scratch.write("types.gml", "graph [ node [ id 1 age 3.5 ] node [ id 2 age \"old\" ] ]");
    for name in ["types.json", "types.gml"] {
        for extension in ["graphml", "gexf"] {
            assert_eq!(written(&scratch, name, extension).matches("\"age\"").count(), 1);
            assert!(
                scratch
                    .run(&format!("{name} -o out.{extension}"))
                    .err
                    .contains("which become text, in 'age'")
            );
        }
    }
    assert!(written(&scratch, "names.csv", "gml").contains("\"Paris (FR)\""));
    scratch.write("signs.csv", "from,to\nR&D [old],()\n");
    assert!(written(&scratch, "signs.csv", "gml").contains("\"R&amp;D [old]\""));
    assert_eq!(graph(&scratch, "out.gml", "").0, "R&D [old] () | R&D [old]-()");
}

#[test]
fn sizes_are_converted_and_data_is_no_geometry() {
    let scratch = with_cases("formats");
    scratch.write("boxes.gml", "graph [ node [ id 1 graphics [ w 80 h 30 ] ] ]");
    for name in ["yed.graphml", "boxes.gml"] {
        assert!(written(&scratch, name, "dot").contains("width=1.1111112, height=0.41666666"), "{name}");
    }
    assert!(written(&scratch, "unit.dot", "gml").contains(" w 108.0 h 36.0"));
    assert!(written(&scratch, "unit.dot", "gexf").contains(r#"<viz:size value="54"/>"#));
    scratch.write("sides.json", r#"{"nodes":[{"id":"a","sides":9,"width":40}],"edges":[]}"#);
    for (words, name) in [("people.csv --attributes people-heights.csv", "height"), ("sides.json", "width")] {
        let dot = written(&scratch, words, "dot");
        assert!(
            dot.contains(&format!("\"input_{name}\"=")) && !dot.contains(&format!("\"{name}\"=")),
            "{dot}"
        );
    }
}

#[test]
fn what_is_at_the_top_of_a_screen_stays_at_the_top() {
    let scratch = with_cases("formats");
    scratch.write("g.net", "*Vertices 2\n1 top 0.5 0.1\n2 low 0.5 0.9\n*Edges\n1 2\n");
    scratch.write(
        "g.json",
        r#"[{"data":{"id":"top"},"position":{"x":0,"y":-5}},{"data":{"id":"low"},"position":{"x":0,"y":9}}]"#,
    );
    scratch.write(
        "g.gml",
        "Creator \"yFiles\"\ngraph [ node [ id 1 graphics [ x 0 y 0 ] ] node [ id 2 graphics [ x 0 y 9 ] ] ]",
    );
    for name in ["yed.graphml", "g.net", "g.json", "g.gml"] {
        let table = scratch.ok(&format!("render {name} {name} -o -"));
        let heights: Vec<f64> =
            table.lines().skip(1).map(|line| line.rsplit('\t').next().unwrap().parse().unwrap()).collect();
        assert!(heights[0] > heights[1], "{name}: {table}");
    }
}

#[test]
fn parquet_and_arrow_hold_edges_layouts_and_attributes() {
    let scratch = Scratch::new();
    scratch.ok("generate grid 6 5 -o g.edges");
    let expected = scratch.ok("g.edges");
    for extension in ["parquet", "arrow"] {
        scratch.ok(&format!("generate grid 6 5 -o g.{extension}"));
        scratch.ok(&format!("g.{extension} -o layout.{extension}"));
        assert_eq!(scratch.ok(&format!("render g.edges layout.{extension} -o -")), expected);
        scratch.ok(&format!("communities g.{extension} -o groups.{extension}"));
        scratch.ok("communities g.edges -o groups.csv");
        let with =
            |table: &str| graph(&scratch, &format!("g.edges --attributes groups.{table}"), "community").0;
        assert!(with(extension) == with("csv") && with("csv").contains("=1"));
    }
}

#[test]
fn a_palette_may_name_its_classes() {
    let scratch = with_cases("tables");
    let svg = written(&scratch, "org.csv --color-by department --palette Eng=#123456,Exec=red", "svg");
    assert!(svg.contains("#123456") && svg.contains("#ff0000"));
    assert!(
        scratch.run("org.csv --color-by department --palette Eng=rde -o out.svg").err.contains("north=teal")
    );
}
