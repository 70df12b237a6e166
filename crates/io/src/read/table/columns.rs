//! Whether an edge list has a header, and which of its columns hold the edge.

use super::sniff::TITLE_ROWS;
use super::{Dialect, Row};
use crate::error::{Parse, fail, shown};
use crate::text::{is_number, lines, whole_number};
use crate::values::matters;
use crate::{Description, Reader};

/// Names of the two ends, likeliest first. They are compared in lower case, without punctuation or a word
/// such as `node` or `id`.
const END_NAMES: &str = "source:target from:to src:dst src:dest src:tgt src:trg src:target source:destination source:dest \
    source:sink origin:destination sender:receiver sender:recipient parent:child start:end tail:head subject:object \
    ego:alter citing:cited follower:followee follower:followed caller:callee quelle:ziel von:nach origen:destino source:cible";
const FILLERS: [&str; 6] = ["node", "vertex", "id", "name", "label", "index"];
const WEIGHT_NAMES: [&str; 10] =
    ["weight", "weights", "value", "w", "wt", "count", "strength", "score", "cost", "gewicht"];
/// Columns that hold neither an end nor the weight.
const OTHER_NAMES: [&str; 13] = [
    "",
    "unnamed0",
    "index",
    "edge",
    "edgeid",
    "label",
    "type",
    "kind",
    "relation",
    "interaction",
    "date",
    "time",
    "timestamp",
];

pub(super) struct Columns {
    pub ends: [usize; 2],
    pub weight: Option<usize>,
    /// Where the first edge stands.
    pub start: usize,
    pub has_header: bool,
    /// The cells of the header, or else the filled cells of the first row.
    pub width: usize,
}

fn plain(name: &str) -> String {
    name.chars().take(100).filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The two columns whose names mark them as an edge's ends.
pub(super) fn named_ends(row: &Row) -> Option<[usize; 2]> {
    let names: Vec<String> = row.cells.iter().take(200).map(|cell| plain(cell)).collect();
    let stems: Vec<String> = names
        .iter()
        .map(|name| FILLERS.iter().fold(name.clone(), |name, filler| name.replace(filler, "")))
        .collect();
    let find = |names: &[String], name: &str| names.iter().position(|known| known == name);
    let mut pairs = END_NAMES.split_whitespace().filter_map(|pair| pair.split_once(':'));
    pairs.find_map(|(a, b)| {
        [&names, &stems].into_iter().find_map(|names| Some([find(names, a)?, find(names, b)?]))
    })
}

/// Two columns with names such as `gene_a` and `gene_b`, or `u` and `v`. Ids can look like that too.
fn paired_ends(row: &Row) -> Option<[usize; 2]> {
    let names: Vec<String> = row.cells.iter().take(200).map(|cell| plain(cell)).collect();
    let partner = |name: &str| match name {
        "u" => Some("v".to_owned()),
        "i" => Some("j".to_owned()),
        _ => [('1', '2'), ('a', 'b')].into_iter().find_map(|(a, b)| {
            Some(format!("{}{b}", name.strip_suffix(a).filter(|stem| stem.contains(char::is_alphabetic))?))
        }),
    };
    names.iter().enumerate().find_map(|(first, name)| {
        Some([first, partner(name).and_then(|partner| names.iter().position(|name| *name == partner))?])
    })
}

/// Whether the first row is unlike the rest in a way that only a header is.
fn is_header(first: &Row, rest: &[Row]) -> bool {
    let cells = |column: usize| rest.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty());
    let recurs = |cell: &str| rest.iter().any(|row| row.cells.iter().take(200).any(|other| other == cell));
    if first.cell(0).is_empty() && !rest.is_empty() {
        return true;
    }
    if first.cells.iter().take(200).any(|cell| is_number(cell))
        || recurs(first.cell(0))
        || recurs(first.cell(1))
    {
        return false;
    }
    let over_numbers = |column: usize| {
        let is_missing = ["", "na", "nan", "null", "none", "inf"].contains(&&*plain(first.cell(column)));
        !is_missing && cells(column).next().is_some() && cells(column).all(is_number)
    };
    // `v1,v2` above `v3,v4` is an edge.
    let stem = |cell: &str| cell.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    let stem_recurs =
        |column: usize| cells(0).chain(cells(1)).any(|cell| stem(cell) == stem(first.cell(column)));
    let paired = paired_ends(first).is_some_and(|[a, _]| !rest.is_empty() && !stem_recurs(a));
    let names_weight = first.cells.iter().skip(2).any(|cell| WEIGHT_NAMES[..3].contains(&&*plain(cell)));
    (0..first.cells.len().min(200)).any(over_numbers) || paired || names_weight
}

/// Drops the rows of a title that has as many words as to pass for a row.
fn drop_titles(sample: &mut Vec<Row>) {
    let width = sample.last().map_or(0, |row| row.cells.len());
    let is_numeric = |row: &Row| is_number(row.cell(0)) && is_number(row.cell(1));
    let header = sample.iter().take(TITLE_ROWS).position(|row| named_ends(row).is_some()).filter(|&found| {
        let over_numbers = sample.len() > found + 1
            && sample[found + 1..].iter().all(is_numeric)
            && !sample[..found].iter().any(is_numeric);
        over_numbers
            || sample[..found].iter().all(|row| row.filled() != sample[found].filled())
            || (found == 1 && plain(sample[1].cell(0)) == "source")
    });
    let titles = sample.iter().take_while(|row| !is_numeric(row) && row.cells.len() != width).count();
    let over_numbers =
        titles <= TITLE_ROWS && sample.iter().skip(titles + 1).all(is_numeric) && sample.len() > titles + 1;
    // R's header has one cell fewer than its rows.
    let is_r_header = titles == 1 && sample[0].cells.len() + 1 == width && is_row_number(&sample[1..]);
    sample.drain(..header.unwrap_or(if over_numbers && !is_r_header { titles } else { 0 }));
}

/// Whether the first column counts the rows.
fn is_row_number(rows: &[Row]) -> bool {
    let numbers: Option<Vec<u64>> = rows.iter().map(|row| whole_number(row.cell(0).as_bytes())).collect();
    numbers.is_some_and(|numbers| {
        numbers.first().is_some_and(|&first| first <= 1)
            && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    })
}

/// The last comment above the table, if it names the columns as SNAP's and numpy's do.
fn commented_header<'a>(text: &'a str, dialect: Dialect, first: &Row) -> Option<Row<'a>> {
    let (offset, line) = lines(&text.as_bytes()[..first.offset], 0)
        .filter(|(_, line)| !line.trim_ascii().is_empty())
        .last()?;
    let marks = line.iter().take_while(|c| b"#% ".contains(c)).count();
    let row = dialect.sample(&text[..offset + line.len()], offset + marks).pop()?;
    (marks > 0 && row.cells.len() == first.cells.len() && named_ends(&row).is_some()).then_some(row)
}

pub(super) fn find(
    text: &str,
    dialect: Dialect,
    reader: &Reader,
    description: &mut Description,
) -> Parse<Columns> {
    let mut sample = dialect.sample(text, dialect.start);
    if reader.header != Some(false) {
        drop_titles(&mut sample);
    }
    let Some((first, rest)) = sample.split_first() else {
        return Ok(Columns { ends: [0, 1], weight: None, start: dialect.start, has_header: false, width: 2 });
    };
    if let Some(title) = dialect.sample(&text[..first.offset], dialect.top).first() {
        let line = crate::text::line_number(text.as_bytes(), title.offset);
        description
            .warn(format!("line {line}, {}, is passed over as a title", shown(title.cells.join(" ").trim())));
    }
    let asked = [&reader.source, &reader.target, &reader.weight];
    let asks_by_name = asked
        .into_iter()
        .flatten()
        .any(|name| first.cells.iter().any(|cell| !is_number(name) && cell.eq_ignore_ascii_case(name)));
    let has_header = reader
        .header
        .unwrap_or_else(|| asks_by_name || named_ends(first).is_some() || is_header(first, rest));
    let mut header = if has_header { Some(first.clone()) } else { commented_header(text, dialect, first) };
    if let Some(header) = header.as_mut().filter(|h| {
        has_header && rest.iter().all(|row| row.filled() == h.cells.len() + 1) && is_row_number(rest)
    }) {
        header.cells.insert(0, "".into());
    }
    let names = header.clone().unwrap_or_default();
    let width = if has_header { names.cells.len() } else { first.filled() };

    let resolve = |asked: &Option<String>| -> Parse<Option<usize>> {
        let Some(name) = asked else { return Ok(None) };
        let by_name = names
            .cells
            .iter()
            .position(|cell| cell == name)
            .or_else(|| names.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name)));
        match by_name.or_else(|| {
            name.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < width.max(first.cells.len()))
        }) {
            Some(column) => Ok(Some(column)),
            None => fail!(
                first.offset,
                "there is no column {}; the first row is {}",
                shown(name),
                shown(first.cells.join(", "))
            ),
        }
    };
    let [source, target, weight] = [resolve(asked[0])?, resolve(asked[1])?, resolve(asked[2])?];
    let named_weight =
        WEIGHT_NAMES.iter().find_map(|name| names.cells.iter().position(|cell| plain(cell) == *name));
    let known = named_ends(&names).or_else(|| paired_ends(&names));
    let is_other = |column: usize| {
        let name = plain(names.cell(column));
        header.is_some()
            && width > 2
            && (OTHER_NAMES.contains(&&*name) || name == "id" || named_weight == Some(column))
    };
    let mut free: Vec<usize> =
        (0..width.clamp(2, 200)).filter(|&c| ![source, target, weight].contains(&Some(c))).collect();
    free.sort_by_key(|&column| {
        (known.and_then(|known| known.iter().position(|&end| end == column)).unwrap_or(2), is_other(column))
    });
    let undecided = has_header
        && known.is_none()
        && (source.is_none() || target.is_none())
        && free.iter().filter(|&&c| !is_other(c)).count() > 2;
    let mut free = free.into_iter();
    let (Some(source), Some(target)) = (source.or_else(|| free.next()), target.or_else(|| free.next()))
    else {
        fail!(first.offset, "there are too few columns for a source, a target and a weight")
    };
    if source == target {
        fail!(first.offset, "the source and the target are the same column");
    }
    let unnamed_weight = || {
        if has_header {
            free.find(|&c| !is_other(c) && rest.iter().all(|row| is_number(row.cell(c))))
        } else {
            header.is_none().then_some(2)
        }
    };
    let weight = weight
        .or(named_weight)
        .or_else(unnamed_weight)
        .filter(|&column| column != source && column != target);

    let name = |column: usize| {
        if header.is_some() { shown(names.cell(column)) } else { format!("column {}", column + 1) }
    };
    if undecided {
        description.warn(format!(
            "the edges are read from {} and {}; --source-column and --target-column name others",
            name(source),
            name(target)
        ));
    }
    let weighed = weight
        .filter(|&column| column < width)
        .map_or(String::new(), |column| format!(", weight {}", name(column)));
    // Under a header, only a name makes a column weights. Without one, a third column of numbers is taken to be.
    let evident_weight = weight.filter(|&column| !has_header || named_weight == Some(column));
    description.has_unused_weights = !reader.values().are_read()
        && evident_weight.is_some_and(|column| rest.iter().any(|row| matters(row.cell(column))));
    description.state("separator", dialect.separator_name());
    description.state("header", if has_header { "yes" } else { "no" });
    description.state("columns", format!("source {}, target {}{weighed}", name(source), name(target)));

    let mut rows = dialect.rows(text, first.offset);
    if has_header {
        rows.next(&mut Row::default())?;
    }
    Ok(Columns {
        ends: [source, target],
        weight: weight.filter(|_| reader.values().are_read()),
        start: rows.at,
        has_header,
        width,
    })
}
