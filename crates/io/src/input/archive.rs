//! Finding the one graph in a tar or zip archive. Nothing is written to disk.

#![allow(dead_code, reason = "which parts are used depends on the features")]

use std::ops::Range;
use std::path::Path;

use super::compression::Budget;
use crate::Format;
use crate::error::{Fault, Parse, shown};

pub(super) enum Content {
    Within(Range<usize>),
    Expanded(Vec<u8>),
}

/// The archive's kind, the member's name and its content, if `bytes` are an archive.
pub(super) fn open(bytes: &[u8], budget: &Budget) -> Parse<Option<(&'static str, String, Content)>> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
        zip(bytes, budget).map(|(member, content)| Some(("zip", member, content)))
    } else if bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0) {
        tar(bytes).map(|(member, content)| Some(("tar", member, content)))
    } else {
        Ok(None)
    }
}

/// Whether `bytes` are an Excel workbook. Fails if its parts together expand too far.
#[cfg(feature = "zip")]
pub(super) fn is_workbook(bytes: &[u8], budget: &Budget) -> Parse<bool> {
    use std::io::Read;
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Fault::new("this is an old or encrypted office document; save it as .xlsx or CSV"));
    }
    if !bytes.starts_with(b"PK\x03\x04") {
        return Ok(false);
    }
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).map_err(damaged)?;
    if archive.index_for_name("xl/workbook.xml").is_none() {
        return Ok(false);
    }
    let mut left = budget.most();
    for index in 0..archive.len() {
        let mut part = member(&mut archive, index)?.take(left.saturating_add(1));
        let size = std::io::copy(&mut part, &mut std::io::sink()).map_err(damaged)?;
        left = left
            .checked_sub(size)
            .ok_or_else(|| Fault::new("the workbook expands past the limit; save the edges as CSV"))?;
    }
    Ok(true)
}

#[cfg(not(feature = "zip"))]
pub(super) fn is_workbook(_: &[u8], _: &Budget) -> Parse<bool> {
    Ok(false)
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::new(format!("the archive is cut short or damaged ({})", shown(error.to_string())))
}

#[cfg(feature = "zip")]
fn member(archive: &mut zip::ZipArchive<std::io::Cursor<&[u8]>>, index: usize) -> Parse<impl std::io::Read> {
    use zip::CompressionMethod;
    let (is_encrypted, method) =
        archive.by_index_raw(index).map(|raw| (raw.encrypted(), raw.compression())).map_err(damaged)?;
    if is_encrypted {
        return Err(Fault::new("the zip archive is encrypted; unpack it first"));
    }
    let others = [
        (CompressionMethod::DEFLATE64, "Deflate64"),
        (CompressionMethod::BZIP2, "bzip2"),
        (CompressionMethod::LZMA, "LZMA"),
        (CompressionMethod::ZSTD, "zstd"),
        (CompressionMethod::XZ, "xz"),
        (CompressionMethod::PPMD, "PPMd"),
    ];
    if ![CompressionMethod::STORE, CompressionMethod::DEFLATE].contains(&method) {
        let name = others
            .iter()
            .find(|(other, _)| *other == method)
            .map_or(method.to_string(), |(_, name)| name.to_string());
        return Err(Fault::new(format!(
            "the zip archive uses the method {name}, and only Deflate is read; unpack it first"
        )));
    }
    archive.by_index(index).map_err(damaged)
}

#[cfg(feature = "gzip")]
fn tar(bytes: &[u8]) -> Parse<(String, Content)> {
    let mut names = Vec::new();
    let mut places = Vec::new();
    for entry in tar::Archive::new(std::io::Cursor::new(bytes)).entries_with_seek().map_err(damaged)? {
        let entry = entry.map_err(damaged)?;
        let end =
            entry.raw_file_position().checked_add(entry.size()).filter(|&end| end <= bytes.len() as u64);
        let end = end.ok_or_else(|| damaged("a member ends early"))?;
        if entry.header().entry_type().is_file() {
            names.push(String::from_utf8_lossy(&entry.path_bytes()).into_owned());
            places.push(entry.raw_file_position() as usize..end as usize);
        }
    }
    let chosen = choose(&names)?;
    Ok((names.swap_remove(chosen), Content::Within(places.swap_remove(chosen))))
}

#[cfg(feature = "zip")]
fn zip(bytes: &[u8], budget: &Budget) -> Parse<(String, Content)> {
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).map_err(damaged)?;
    let count = archive.len();
    let name =
        |i| Ok(String::from_utf8_lossy(archive.by_index_raw(i).map_err(damaged)?.name_raw()).into_owned());
    let mut names = (0..count).map(name).collect::<Parse<Vec<_>>>()?;
    if names.iter().any(|name| name == "[Content_Types].xml" || name == "mimetype") {
        return Err(Fault::new(
            "this is an office document, but no .xlsx workbook; save the edges as .xlsx or CSV",
        ));
    }
    let programs =
        [("Project_xml", "a Gephi project"), (".cytable", "a Cytoscape session"), (".npy", "numpy's npz")];
    if let Some((_, format)) = programs.iter().find(|(end, _)| {
        names.iter().any(|name| name.ends_with(end))
            && !names.iter().any(|name| Format::of_path(name).is_some())
    }) {
        return Err(Fault::new(Fault::of_foreign(format).cause));
    }
    let chosen = choose(&names)?;
    let mut out = Vec::new();
    budget.drain("zip", member(&mut archive, chosen)?, || bytes.len(), &mut out)?;
    Ok((names.swap_remove(chosen), Content::Expanded(out)))
}

#[cfg(not(feature = "gzip"))]
fn tar(_: &[u8]) -> Parse<(String, Content)> {
    Err(crate::error::needs_feature("gzip"))
}

#[cfg(not(feature = "zip"))]
fn zip(_: &[u8], _: &Budget) -> Parse<(String, Content)> {
    Err(crate::error::needs_feature("zip"))
}

/// The one member that is most like a graph.
fn choose(names: &[String]) -> Parse<usize> {
    let likeness = |name: &String| {
        let path = Path::new(name);
        let file = path.file_name()?.to_str()?.to_ascii_lowercase();
        let beside_data =
            [".", "readme", "license", "licence", "meta."].iter().any(|start| file.starts_with(start));
        if beside_data || name.ends_with('/') || name.starts_with("__MACOSX") {
            return None;
        }
        // SuiteSparse names the matrix after its folder, and KONECT its edges `out.*`.
        let named_after_folder = file.ends_with(".mtx") && path.parent()?.file_name() == path.file_stem();
        Some(if named_after_folder || file.starts_with("out.") {
            2
        } else {
            u8::from(Format::of_path(path).is_some())
        })
    };
    let best =
        names.iter().filter_map(likeness).max().ok_or_else(|| Fault::new("the archive holds no graph"))?;
    let candidates: Vec<usize> = (0..names.len()).filter(|&i| likeness(&names[i]) == Some(best)).collect();
    if let [only] = candidates[..] {
        return Ok(only);
    }
    let listed: Vec<_> = candidates.iter().take(5).map(|&i| shown(&names[i])).collect();
    Err(Fault::new(format!(
        "the archive holds {} possible graphs ({}); unpack the one to read",
        candidates.len(),
        listed.join(", ")
    )))
}
