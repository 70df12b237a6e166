//! A known graph, dressed as people's tables are. It must be read right, or else get a warning.

use std::collections::BTreeSet;

use batchlayout_graph::Random;
use batchlayout_io::Reader;

const TRIALS: u64 = 1000;
/// Some are known to the reader, and some are not.
const END_NAMES: [[&str; 2]; 14] = [
    ["source", "target"],
    ["Source", "Target"],
    ["from", "to"],
    ["SRC_ID", "DST_ID"],
    ["Origin", "Destination"],
    ["sender", "recipient"],
    ["node1", "node2"],
    ["Gene A", "Gene B"],
    ["start_station", "end_station"],
    ["FromNodeId", "ToNodeId"],
    ["citing", "cited"],
    ["person", "friend"],
    ["lender", "borrower"],
    ["Absender", "Empfänger"],
];
const TITLES: [&str; 4] =
    ["Our network", "Exported on 2024-03-01", "Survey of spring; second wave", "# made by hand"];
const SYLLABLES: [&str; 12] = ["ka", "lo", "mi", "ren", "sha", "tu", "vel", "bo", "dra", "fi", "gon", "pe"];

struct Dresser(Random);

#[derive(Clone, Copy)]
enum Extra {
    Weight,
    Date,
    Clock,
    Category,
    Remark,
    RowNumber,
    Flag,
    Year,
}

/// Each with the names that it may go by. Several of those are decoys.
const EXTRAS: [(Extra, [&str; 3]); 8] = [
    (Extra::Weight, ["weight", "Amount", "target_score"]),
    (Extra::Date, ["date", "start_date", "Valid From"]),
    (Extra::Clock, ["timestamp", "ts", "end_time"]),
    (Extra::Category, ["type", "data source", "target_type"]),
    (Extra::Remark, ["note", "Target Name", "comment"]),
    (Extra::RowNumber, ["id", "edge_id", "No"]),
    (Extra::Flag, ["active", "is_target", "selected"]),
    (Extra::Year, ["year", "since", "Source Year"]),
];

struct Dressed {
    text: String,
    edges: BTreeSet<[String; 2]>,
    /// Whether the names or the order say which end is the source.
    has_direction: bool,
}

impl Dresser {
    fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        among[self.0.below(among.len())]
    }

    fn word(number: usize) -> String {
        [number % 12, number / 12 % 12, number / 144].map(|place| SYLLABLES[place % 12]).concat()
    }

    fn id(style: usize, v: usize) -> String {
        match style {
            0 => (v + 1).to_string(),
            1 => (70_000 + 37 * v).to_string(),
            2 => format!("user_{v}"),
            3 => Self::word(v),
            _ => format!("A{} B{}", Self::word(v), Self::word(v + 5)),
        }
    }

    fn cell(&mut self, extra: Extra, row: usize, spelling: usize) -> String {
        let number = self.0.below(3000);
        match (extra, spelling) {
            (Extra::Weight, 0) => format!("{}.{}", number / 10, number % 10),
            (Extra::Weight, 1) => format!("{},{}", number / 10, number % 10),
            (Extra::Weight, 2) => format!("{:e}", number as f64 / 7.0),
            (Extra::Weight, _) => (1 + number % 5).to_string(),
            (Extra::Date, 1) => format!("{}.{}.2023", 1 + number % 28, 1 + number % 12),
            (Extra::Date, _) => format!("2023-{:02}-{:02}", 1 + number % 12, 1 + number % 28),
            (Extra::Clock, _) => (1_600_000_000 + 4000 * row + number).to_string(),
            (Extra::Category, _) => self.pick(&["mail", "phone", "visit"]).into(),
            (Extra::Remark, _) => format!("seen {number} times"),
            (Extra::RowNumber, _) => (row + 1).to_string(),
            (Extra::Flag, _) => self.pick(&["true", "false"]).into(),
            (Extra::Year, _) => (2015 + number % 8).to_string(),
        }
    }

    fn dress(&mut self) -> Dressed {
        let vertices = self.pick(&[8, 30, 120, 600]);
        let style = self.0.below(5);
        let mut edges = Vec::new();
        for v in 1..vertices {
            edges.extend(
                [self.0.below(v), self.0.below(v)]
                    .map(|u| if self.0.below(2) == 0 { [u, v] } else { [v, u] }),
            );
        }
        self.0.shuffle(&mut edges);

        let names_place = self.0.below(END_NAMES.len());
        let has_header = self.0.below(6) > 0;
        let mut extras = EXTRAS.to_vec();
        self.0.shuffle(&mut extras);
        extras.truncate(self.0.below(5));
        let mut columns: Vec<(Result<usize, Extra>, &str)> =
            (0..2).map(|end| (Ok(end), END_NAMES[names_place][end])).collect();
        columns.extend(extras.into_iter().map(|(extra, names)| (Err(extra), self.pick(&names))));
        if has_header {
            self.0.shuffle(&mut columns);
        }

        let separator = self.pick(&[",", ";", "\t", "|", " "]);
        let quotes_all = self.0.below(5) == 0;
        let line = |cells: Vec<String>| {
            let quoted = |cell: &String| {
                if quotes_all || cell.contains(separator) { format!("\"{cell}\"") } else { cell.clone() }
            };
            Vec::from_iter(cells.iter().map(quoted)).join(separator) + "\n"
        };
        let mut text = String::new();
        for _ in 0..self.pick(&[0, 0, 0, 1, 2]) * usize::from(has_header) {
            text += &format!("{}\n", self.pick(&TITLES));
        }
        if has_header {
            text += &line(columns.iter().map(|(_, name)| name.to_string()).collect());
        }
        let spelling = self.0.below(4);
        for (row, ends) in edges.iter().enumerate() {
            let cell = |&(column, _): &(Result<usize, Extra>, _)| match column {
                Ok(end) => Self::id(style, ends[end]),
                Err(extra) => self.cell(extra, row, spelling),
            };
            text += &line(columns.iter().map(cell).collect());
        }
        let edges = edges.iter().map(|ends| ends.map(|v| Self::id(style, v))).collect();
        Dressed { text, edges, has_direction: !has_header || names_place < 11 }
    }
}

#[test]
fn a_dressed_graph_is_read_right_or_warned_of() {
    let mut silent_and_right = 0;
    let mut misread = Vec::new();
    for seed in 0..TRIALS {
        let Dressed { text, edges, has_direction } = Dresser(Random::new(seed, 0)).dress();
        let start = Vec::from_iter(text.lines().take(5)).join("\n");
        // An error is not silent either.
        let Ok(file) = Reader::new().directed(true).whole(true).read_bytes("g.csv", text.as_bytes()) else {
            continue;
        };
        let read = || {
            file.edges
                .iter()
                .flat_map(|all| all.ends())
                .map(|ends| ends.map(|v| file.vertices.id(v as usize).into_owned()))
        };
        let is_reversed = || edges == read().map(|[u, v]| [v, u]).collect();
        let is_right = edges == read().collect() || (!has_direction && is_reversed());
        // A title that is passed over is counted, which is no doubt.
        let mut doubts = file.description.warnings().iter().filter(|warning| !warning.contains("as a title"));
        match (is_right, doubts.next()) {
            (true, None) => silent_and_right += 1,
            (false, None) => {
                misread.push(format!("{start}\n  {:?}", Vec::from_iter(file.description.facts())))
            }
            (_, Some(_)) => {}
        }
    }
    assert!(misread.is_empty(), "{} misread:\n{}", misread.len(), misread.join("\n"));
    assert!(10 * silent_and_right >= 9 * TRIALS, "{silent_and_right} of {TRIALS}");
    println!("{silent_and_right} of {TRIALS} are right and silent");
}
