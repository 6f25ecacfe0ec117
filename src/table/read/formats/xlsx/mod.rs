//! Excel workbooks, after ECMA-376: a ZIP archive of XML parts. Each sheet is a table.

mod archive;
mod cells;
mod sheet;
mod style;

use std::rc::Rc;

use self::archive::Archive;
use self::cells::{Shared, SheetCells};
use self::sheet::SheetLayout;
use super::refused;
use crate::table::read::arrangement::HeaderLine;
use crate::table::read::bytes::source::Source;
use crate::table::read::bytes::xml::Element;
use crate::table::read::contents::{self, Contents};
use crate::table::read::error::ReadError;

const WORKBOOK: &str = "xl/workbook.xml";

pub(super) fn list(source: Source, header: Option<HeaderLine>) -> Result<Contents, ReadError> {
    let mut archive = Archive::new(source)?;
    if !archive.has(WORKBOOK) {
        return Err(refused::archive(&|path| archive.has(path)));
    }
    let mut links = links(&mut archive)?;
    let mut shared = Shared::default();
    if let Some(link) = links.iter().find(|link| link.kind == "sharedStrings") {
        shared.read_strings(archive.part(&link.path)?.xml()?)?;
    }
    if let Some(link) = links.iter().find(|link| link.kind == "styles") {
        shared.styles = style::read(archive.part(&link.path)?.xml()?)?;
    }
    let (mut xml, mut sheets, mut number) = (archive.part(WORKBOOK)?.xml()?, Vec::new(), 0);
    while let Some(element) = xml.next_in(&Element::document())? {
        if element.name() == "workbookPr" {
            shared.counts_from_1904 |=
                matches!(element.attribute("date1904").as_str(), "1" | "true");
        } else if element.name() == "calcPr" {
            shared.is_uncalculated =
                matches!(element.attribute("fullCalcOnLoad").as_str(), "1" | "true")
                    || matches!(element.attribute("calcOnSave").as_str(), "0" | "false");
        } else if element.name() == "sheet" {
            number += 1;
            contents::check_count(number)?;
            let id = element.attribute("id");
            // A sheet that holds only a chart is of another kind.
            if let Some(index) =
                links.iter().position(|link| link.id == id && link.kind == "worksheet")
            {
                let name: String = element.attribute("name").chars().take(200).collect();
                sheets.push((number, name, links.swap_remove(index).path));
            }
        }
    }
    let (mut contents, shared) = (Contents::default(), Rc::new(shared));
    for (number, name, path) in sheets {
        let (part, shared) = (archive.part(&path)?, shared.clone());
        if let Some((heading, layout)) =
            SheetLayout::find(SheetCells::new(&part, shared.clone())?, number, &name, header)?
        {
            contents.add(heading, Box::new(move || layout.open(&part, shared.clone())))?;
        }
    }
    contents.or_refuse("Every sheet of the workbook is empty.")
}

/// From the workbook to one of its parts.
struct Link {
    id: String,
    kind: String,
    path: String,
}

fn links(archive: &mut Archive) -> Result<Vec<Link>, ReadError> {
    let mut xml = archive.part("xl/_rels/workbook.xml.rels")?.xml()?;
    let (mut links, mut bytes) = (Vec::new(), 0);
    while let Some(element) = xml.find(&Element::document(), "Relationship")? {
        let (id, target, kind) =
            (element.attribute("Id"), element.attribute("Target"), element.attribute("Type"));
        bytes += size_of::<Link>() + id.len() + target.len() + kind.len();
        contents::check_heading_size(bytes)?;
        let path = if target.starts_with('/') {
            target
        } else {
            format!("xl/{}", target.trim_start_matches("./"))
        };
        links.push(Link { id, kind: kind.rsplit('/').next().unwrap_or_default().into(), path });
    }
    Ok(links)
}
