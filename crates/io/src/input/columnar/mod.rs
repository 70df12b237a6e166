//! Parquet and Arrow files, and folders of them. Opening one reads only its description of itself.

#![allow(unused_variables, reason = "which formats there are depends on the features")]

#[cfg(feature = "arrow")]
mod ipc;
#[cfg(feature = "parquet")]
mod parquet;
#[cfg(feature = "arrow")]
mod source;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::error::{Fault, Parse, needs_feature, shown};
use crate::table::frame::Member;
use crate::{Format, Frame, Limits};

/// How deep a folder's partitions may nest.
const DEEPEST: usize = 16;
/// What Hive and Spark call a partition of rows without a value.
const NO_VALUE: &str = "__HIVE_DEFAULT_PARTITION__";

#[allow(dead_code, reason = "unread without the features")]
enum Location {
    File(PathBuf),
    Memory(std::sync::Arc<[u8]>),
}

fn unreadable(error: std::io::Error) -> Fault {
    Fault::new(format!("cannot read: {error}"))
}

pub(super) fn of_file(path: &Path, format: Format, limits: Limits) -> Parse<Frame> {
    open(Location::File(path.into()), format, limits)
}

pub(super) fn of_bytes(bytes: &[u8], format: Format, limits: Limits) -> Parse<Frame> {
    open(Location::Memory(bytes.into()), format, limits)
}

fn open(location: Location, format: Format, limits: Limits) -> Parse<Frame> {
    match format {
        #[cfg(feature = "parquet")]
        Format::Parquet => parquet::open(source::Source::new(location, "Parquet", limits)?),
        #[cfg(feature = "arrow")]
        Format::Arrow => ipc::open(source::Source::new(location, "Arrow", limits)?),
        _ => Err(needs_feature(&format.to_string())),
    }
}

/// The parts below a folder, in the order of their names. `None` if it has none.
pub(super) fn of_folder(
    folder: &Path,
    limits: Limits,
    format_of: fn(&Path) -> Option<Format>,
) -> Parse<Option<(Frame, Format)>> {
    let mut paths = Vec::new();
    list(folder, 0, &mut paths).map_err(unreadable)?;
    let Some(format) = paths.iter().find_map(|path| format_of(path)) else { return Ok(None) };
    let member = |path: &PathBuf| {
        let within = path.strip_prefix(folder).unwrap_or(path);
        let name = shown(&*within.to_string_lossy());
        let frame = match format_of(path) {
            Some(format) => of_file(path, format, limits),
            None => Err(Fault::new("it is neither Parquet nor Arrow, as the folder's other parts are")),
        };
        let frame = frame.map_err(|fault| Fault::new(format!("{name}: {}", fault.cause)))?;
        let partitions =
            within.parent().into_iter().flatten().filter_map(|folder| folder.to_str()?.split_once('='));
        let constants = partitions
            .map(|(key, value)| (unescaped(key), unescaped(&value.replace(NO_VALUE, ""))))
            .collect();
        Ok(Member { name, frame, constants })
    };
    let members: Vec<Parse<Member>> = paths.par_iter().map(member).collect();
    Ok(Some((Frame::joined(members.into_iter().collect::<Parse<_>>()?), format)))
}

/// Spark's marks and checksums have names that start with `_` or a dot. Only folders such as `year=2020` hold parts.
fn list(folder: &Path, depth: usize, paths: &mut Vec<PathBuf>) -> std::io::Result<()> {
    let mut names =
        folder.read_dir()?.map(|entry| Ok(entry?.file_name())).collect::<std::io::Result<Vec<_>>>()?;
    // `part-2` comes before `part-10`.
    names.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    for name in names {
        let (path, name) = (folder.join(&name), name.to_string_lossy().to_lowercase());
        if path.is_dir() && name.contains('=') && depth < DEEPEST {
            list(&path, depth + 1, paths)?;
        } else if !name.starts_with(['_', '.']) && !name.starts_with("readme") && !name.starts_with("license")
        {
            paths.push(path);
        }
    }
    Ok(())
}

/// A folder's name spells some bytes as `%2F` does.
fn unescaped(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let escape = piece
            .split_at_checked(2)
            .and_then(|(digits, rest)| Some((u8::from_str_radix(digits, 16).ok()?, rest)));
        let (byte, rest) = escape.unwrap_or((b'%', piece));
        bytes.push(byte);
        bytes.extend(rest.bytes());
    }
    String::from_utf8_lossy(&bytes).into()
}
