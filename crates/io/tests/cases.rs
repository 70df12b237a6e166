//! Small files, and what each must give: a graph, a warning or an error.

use crate::common::outcome;
use batchlayout_graph::generate;
use batchlayout_io::{Format, Limits, Reader, write_graph};

/// An expected error is matched by its parts between `…`.
fn check(reader: &Reader, cases: &[(&str, &str, &str)]) {
    let mut wrong = Vec::new();
    for (name, text, expected) in cases {
        let found = outcome(reader, name, text);
        let matches = if expected.contains('|') {
            found == *expected
        } else {
            found.starts_with(&format!("error: {name}: "))
                && expected.split('…').all(|part| found.contains(part))
        };
        wrong.extend((!matches).then(|| format!("{text:?}\n  gave {found}\n  not  {expected}")));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn tables_as_people_export_them() {
    const PATH: &str = "a b c | a-b:1.5 b-c:2";
    const NUMBERS: &str = "5 7 9 | 5-7:1.5 7-9:2";
    let named = [
        "Source;Target;Weight\na;b;1,5\nb;c;2\n",
        "sep=;\nFROM;TO;WEIGHT\na;b;1,5\nb;c;2\n",
        "a;b;1,5\nb;c;2,0\n",
        "a\tb\t1,5\nb\tc\t2\n",
        "a b 1,5\nb c 2,0\n",
        "a|b|1.5\nb|c|2\n",
        "a , b , 1.5\nb , c , 2\n",
        "a,b,\"1,5\"\nb,c,2\n",
        "My network,,\n,,\nsource,target,weight\na,b,1.5\n,,\nb,c,2\n",
        "Friends of the club\n\nsource,target,weight\na,b,1.5\nb,c,2\n",
        "Friends, 2024\nsource,target,weight\na,b,1.5\nb,c,2\n",
        "Friends of the club\nsource target weight\na b 1.5\nb c 2\n",
        "Weight,Note,Target ID,Source ID\n1.5,\"x,\ny\",b,a\n2,,c,b\n",
        ",source,target,weight\n0,a,b,1.5\n1,b,c,2\n",
        ",0,1,2\n0,a,b,1.5\n1,b,c,2\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",\"a\",\"b\",1.5\n\"2\",\"b\",\"c\",2\n",
        "\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 1.5\n\"2\" \"b\" \"c\" 2\n",
        "person,friend,calls\na,b,1.5\nb,c,2\n",
        "score,gene_a,gene_b\n1.5,a,b\n2,b,c\n",
        "# weight target source\n1.5 b a\n2 c b\n",
        "a b {'colour': 'red', 'weight': 1.5}\nb c {'weight': np.float64(2.0)}\n",
        "a,b,1.5,x;y\nb,c,2,x;z\n",
        "\"a\" \"b\" \"c\"\n\"a\" 0 1.5 0\n\"b\" 0 0 2\n\"c\" 0 0 0\n",
        "a,b,c\n0,1.5,0\n1.5,0,2\n0,2,0\n",
    ];
    let numbered = [
        "5 7\t1.5\n7 9\t2\n",
        "5 7 1,5\n7 9 2\n",
        "  5   7   1.5  # note\n\n  7   9   2\n",
        "% sym posweighted\n% 2 3 3\n5 7 1.5 1200\n7 9 2 1300\n",
        "Edges of my own network\n5 7 1.5\n7 9 2\n",
        "caller_no,other_no,minutes\n5,7,1.5\n7,9,2\n",
        "id,a,b,weight\n1,5,7,1.5\n2,7,9,2\n",
    ];
    let cases = named
        .iter()
        .map(|text| ("g.csv", *text, PATH))
        .chain(numbered.iter().map(|text| ("g.txt", *text, NUMBERS)));
    check(&Reader::new().weights(true), &cases.collect::<Vec<_>>());
}

#[test]
fn ids_are_text() {
    check(
        &Reader::new(),
        &[
            ("g", "7 007\n7 7.0\n", "7 007 7.0 | 7-007 7-7.0"),
            ("g", "4000000000 2\n", "4000000000 2 | 4000000000-2"),
            (
                "g",
                "1 123456789012345678901234567890\n",
                "1 123456789012345678901234567890 | 1-123456789012345678901234567890",
            ),
            ("g", "Smith, J;Doe, K\nDoe, K;Li, X\n", "Smith, J Doe, K Li, X | Smith, J-Doe, K Doe, K-Li, X"),
            (
                "g",
                "New York,Los Angeles\nSan Jose,New York\n",
                "New York Los Angeles San Jose | New York-Los Angeles New York-San Jose",
            ),
            ("g", "#a,#b\n#b,#c\n", "#a #b #c | #a-#b #b-#c"),
            ("g", "v1,v2\nv3,v4\n", "v1 v2 v3 v4 | v1-v2 v3-v4"),
            ("g", "go,to\nfrom,to\n", "go to from | go-to to-from"),
            ("g", "'=1,'x\n", "=1 'x | =1-'x"),
            ("g", "source,target\na,b\nc,\n", "a b c | a-b"),
            ("g", "gene1,gene2\nTP53,MDM4\n", "TP53 MDM4 | TP53-MDM4"),
            ("g", "% bip unweighted\n1 1\n2 1\n", "1 right:1 2 | 1-right:1 right:1-2"),
            (
                "g.json",
                r#"{"nodes":[{"id":12345678901234567890123},{"id":[0,1]}],"edges":[{"source":12345678901234567890123,"target":[0,1]}]}"#,
                "12345678901234567890123 (0, 1) | 12345678901234567890123-(0, 1)",
            ),
            (
                "g.gml",
                "graph [ node [ id 0 label \"a&amp;\" ] node [ id 1 label \"&#233;\" ] edge [ source 0 target 1 ] ]",
                "a& é | a&-é",
            ),
        ],
    );
}

#[test]
fn shapes_and_dialects() {
    check(
        &Reader::new(),
        &[
            ("g.txt", "1 2 3 4\n2 3 4\n3 4\n4\n", "1 2 3 4 | 1-2 1-3 1-4 2-3 2-4 3-4"),
            ("g.adjlist", "a\nb c\n", "a b c | b-c"),
            ("g.txt", "0 1 0\n1 0 1\n0 1 0\n", "1 2 3 | 1-2 2-3"),
            (
                "g.csv",
                "0,1,2,3,4\n0,1,0,0,0\n1,0,0,0,0\n0,0,0,0,0\n0,0,0,0,1\n0,0,0,1,0\n",
                "0 1 2 3 4 | 0-1 3-4",
            ),
            ("g.txt", "1 2 5\n2 3 1\n3 1 2\n", "1 2 3 | 1-2 1-3 2-3"),
            ("g.txt", "3 3 2\n1 2\n2 3\n", "1 2 3 | 1-2 2-3"),
            ("g.mtx", "%matrixmarket MATRIX Coordinate Pattern\n\n3 3 2\n0 1\n\n1 2", "0 1 2 | 0-1 1-2"),
            ("g.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 0\n", "1 2 | 1-2"),
            ("g.mtx", "%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 1 1D3\n", "1 2 | 1-2"),
            ("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 2\n", "1 2 3 | 1-3"),
            (
                "g.mtx",
                "%%MatrixMarket matrix array real symmetric\n3 3\n1\n0\n2\n1\n3\n1\n",
                "1 2 3 | 1-3 2-3",
            ),
            (
                "g.mtx",
                "%%MatrixMarket matrix array complex skew-symmetric\n3 3\n0 1\n0 0\n2 0\n",
                "1 2 3 | 1-2 2-3",
            ),
            ("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n0 0 0\n", "|"),
            ("g.graph", "3 1 111 2\n9 1 1 3 7\n9 1 1\n9 1 1 1 7\n", "1 2 3 | 1-3"),
            ("g.graph", "3 1\n\n3\n2\n", "1 2 3 | 2-3"),
            ("g.net", "*Vertices 3 1\n*Matrix\n0 1 7\n", "1 2 3 | 1-3"),
            (
                "g.dot",
                "/* c */ strict digraph G { rankdir=LR; a:p:n -> {b; subgraph s {c}} -> \"d\" + \"e\" [a=1;b=<<i>x</i>>] -.5 }",
                "a b c de -.5 | a-b a-c b-de c-de",
            ),
            (
                "g.json",
                r#"{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":0,"target":1}]}"#,
                "0 1 | 0-1",
            ),
            ("g.json", r#"{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":0,"target":1}]}"#, "a b | a-b"),
            (
                "g.json",
                r#"{"nodes":[{"key":"a","attributes":{"id":5}},{"key":"b"}],"edges":[{"source":"a","target":"b"}]}"#,
                "a b | a-b",
            ),
            (
                "g.json",
                r#"{"elements":{"nodes":[{"data":{"id":"a"}}],"edges":[{"data":{"source":"a","target":"b"}}]}}"#,
                "a b | a-b",
            ),
        ],
    );
}

#[test]
fn errors_name_the_line_and_the_cause() {
    let matrix = |rest: &str| format!("%%MatrixMarket matrix coordinate real general\n{rest}");
    check(
        &Reader::new().weights(true),
        &[
            ("g.mtx", &matrix("3 3 2\n1 2 1\n1 4 1\n"), "line 4…column index 4 is out of range"),
            ("g.mtx", &matrix("3 3 2\n0 2 1\n1 3 1\n"), "line 3…row index 0 is out of range"),
            ("g.mtx", &matrix("3 3 1\n1 two 1\n"), "line 3…'two'"),
            ("g.mtx", &matrix("3 3 1\n1 2 one\n"), "line 3…'one' is not a number"),
            ("g.mtx", &matrix("3 3 1\n1 2 NaN\n"), "line 3…not a finite number"),
            ("g.mtx", &matrix("3 3 2\n1 2 1\n"), "line 3…after 1 of its 2 entries"),
            ("g.mtx", &matrix("3 3 1\n1 2 1\n1 3 1\n"), "line 4…more than the 1"),
            ("g.mtx", &matrix("3 3 99999999999\n1 2 1\n"), "line 2…more than the rest of the file can hold"),
            ("g.mtx", &matrix("99999999999 99999999999 1\n1 2 1\n"), "line 2…more than the limit"),
            ("g.graph", "2 1\n2\n3\n", "line 3…out of range"),
            ("g.net", "*Vertices 99999999999\n", "line 1…limit"),
            ("g.csv", "source,target\na,b\nc\n", "line 3…needs two vertices"),
            ("g.csv", "source,target\na,b\nSmith, J,b\n", "line 3…needs quotes"),
            ("g.csv", "a,b,1\nb,c,1\nc,\"d\n", "line 3…never closed"),
            ("g.csv", "a,b,1\nb,c,heavy\n", "line 2…'heavy'"),
            ("g.txt", "1 2\n1 3 4\n", "line 2…`format=adjlist`"),
            ("g.txt", "c comment\np edge 2 1\ne 1 3\n", "line 3…between 1 and 2"),
            ("g.gr", "p sp 3 3\na 1 2 4\n", "line 2…after 1 of its 3 edges"),
            ("g.sif", "a pp b\nb c\n", "line 2…an interaction"),
            ("g.txt", " \n", "empty"),
            ("g.txt", "\u{1}\u{2}\0\u{3}", "not a text file"),
            ("g.dot", "graph {\na -- ;\n}", "line 2…expected an id"),
            ("g.gml", "graph [\nedge [ source 1 ]\n]", "line 2…a source and a target"),
            ("g.json", "{\"name\": 1}", "not node-link JSON"),
            (
                "g.xml",
                "<!DOCTYPE g [<!ENTITY e SYSTEM \"secret.txt\">]>\n<graphml><graph><node id=\"&e;\"/></graph></graphml>",
                "line 2…'&e;'",
            ),
        ],
    );
}

#[test]
fn a_blemished_matrix_is_not_taken_for_an_edge_list() {
    check(
        &Reader::new(),
        &[
            ("g.csv", ",A,B,C\na,0,1,0\nb,1,0,2\nc,0,2,0\n", "A B C | A-B B-C"),
            ("g.csv", ",a,b,c\na,n/a,1,0\nb,1,0,2\nc,0,2,0\n", "a b c | a-b b-c"),
            ("g.csv", ",a,b,c\na,yet,1,0\nb,1,0,2\nc,0,2,0\n", "line 2…'yet'"),
            ("g.csv", ",a,b,c,note\na,0,1,0,x\nb,1,0,2,y\nc,0,2,0,z\n", "line 2…'x'"),
            ("g.csv", "c,b,a,\n0,1,0,a\n2,0,1,b\n0,2,0,c\n", "line 1…names in column 4"),
        ],
    );
    let totalled = Reader::new().read_bytes("g.csv", b",a,b\na,0,1\nb,1,0\nTotal,1,1\n").unwrap();
    assert!(totalled.description.warnings()[0].contains("'Total'"));
}

#[test]
fn no_id_holds_a_zero_character() {
    check(
        &Reader::new(),
        &[
            ("g.gml", "graph [ node [ id 0 label \"a&#0;\" ] ]", "a&#0; |"),
            ("g.json", r#"{"nodes":[{"id":"a\u0000"}]}"#, "zero character"),
        ],
    );
}

#[test]
fn options_settle_what_is_ambiguous() {
    let text = "who,when,whom\nann,may,bob\nann,june,cy\nbob,may,cy\n";
    let warning = |text: &str| {
        Reader::new().read_bytes("g.csv", text.as_bytes()).unwrap().description.warnings().join(" ")
    };
    assert!(warning("person,friend\nann,bob\nbob,cy\n").contains("`header=true`"));
    assert!(
        warning("who,with,whom,n\nann,al,bob,1\n").contains("`source_column=who` and `target_column=whom`")
    );
    assert!(warning("source,target\na,b\n#c,d\n").contains("line 3"));
    let named = Reader::new().source_column("WHO".to_owned()).target_column("3".to_owned());
    check(
        &named,
        &[("g.csv", text, "ann bob cy | ann-bob ann-cy bob-cy"), ("g.csv", "a,b\n", "no column 'WHO'")],
    );
    check(&Reader::new().header(false), &[("g.csv", "from,to\n", "from to | from-to")]);
    check(&Reader::new().format(Format::EdgeList), &[("g.mtx", "1 2\n1 3 4\n", "1 2 3 | 1-2 1-3")]);
    assert_eq!(outcome(&Reader::new().encoding("windows-1251".to_owned()), "g", b"\xe0 \xe1"), "а б | а-б");
}

#[test]
fn nesting_and_tokens_are_limited() {
    let mut limits = Limits::default();
    limits.token = 50;
    let (deep, long) = (|open: &str, step: &str| format!("{open}{}", step.repeat(100_000)), "x".repeat(51));
    check(
        &Reader::new().limits(limits),
        &[
            ("g.dot", &deep("graph ", "{"), "nesting"),
            ("g.gml", &deep("graph [", "a ["), "nesting"),
            ("g.json", &deep("{\"a\":", "["), "nesting"),
            ("g.graphml", &deep("<graphml>", "<a>"), "nesting"),
            ("g.csv", &format!("a,b\nb,{long}\n"), "limit of 50"),
            ("g.dot", &format!("graph {{ a {long} }}"), "limit of 50"),
            ("g.gexf", &format!("<gexf>{long}</gexf>"), "limit of 50"),
        ],
    );
}

#[test]
fn large_files_read_in_parallel_match_their_graph() {
    let graph = generate::barabasi_albert(30_000, 2, 1).unwrap();
    for format in [Format::MatrixMarket, Format::Metis, Format::EdgeList] {
        let mut bytes = Vec::new();
        write_graph(&graph, format, &mut bytes).unwrap();
        // The second spelling takes the plain path where the first takes the fast one.
        let text = String::from_utf8(bytes).unwrap();
        for text in [text.clone(), text.replace(' ', "  ").replace('\n', "\r\n"), format!("{text}# \"\n")] {
            let file = Reader::new().read_bytes("g", text.as_bytes()).unwrap();
            let number = |v: u32| file.vertices.id(v as usize).parse::<u32>().unwrap() - 1;
            assert_eq!(file.format, format);
            assert!(
                batchlayout_io::Graph::from_edges(
                    30_000,
                    file.graph.edges().map(|(u, v)| (number(u), number(v)))
                )
                .unwrap()
                    == graph
            );
        }
    }
}

#[test]
fn the_fast_matrix_path_checks_values_as_the_plain_one_does() {
    for value in
        ["1", "-1.5e-3", "123456789012.123456789012E+10", "1.", ".5", "nan", "1e", "1.5x", "--1", "1 2 3", ""]
    {
        let valid = |padding: usize| {
            let text = format!(
                "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 {value}\n%{}",
                " ".repeat(padding)
            );
            Reader::new().read_bytes("g", text.as_bytes()).is_ok()
        };
        assert_eq!([valid(0), valid(100)], [value.parse::<f64>().is_ok(); 2], "{value}");
    }
}
