//! VOTable, after the IVOA's recommendation 1.4: `TABLEDATA`, `BINARY` and `BINARY2`.

mod field;
mod rows;

use std::collections::BTreeMap;

use self::field::VoField;
use self::rows::{VoLayout, WHAT};
use super::common::masks::Masks;
use super::common::reports::Reports;
use super::common::{binary, prefixes, unit};
use crate::table::read::bytes::source::Source;
use crate::table::read::bytes::xml::{Element, Xml};
use crate::table::read::contents::{self, Contents};
use crate::table::read::error::ReadError;
use crate::table::read::table::{Column, Heading};

pub(super) fn shows_in(start: &str) -> bool {
    start.trim_start().starts_with('<')
        && ["<VOTABLE", ":VOTABLE", "DOCTYPE VOTABLE"].iter().any(|tag| start.contains(tag))
}

/// Goes through the whole file, so that broken XML is refused before any row is used.
pub(super) fn list(source: Source) -> Result<Contents, ReadError> {
    let mut survey = Survey {
        xml: Xml::new(Box::new(source.reader()), 0, WHAT)?,
        bytes: 0,
        described: Vec::new(),
        nulls: BTreeMap::new(),
        reports: Reports::default(),
    };
    let (mut contents, mut keywords, mut number) = (Contents::default(), Vec::new(), 0);
    while let Some(element) = survey.xml.next_in(&Element::document())? {
        match element.name() {
            "TABLE" => {
                number += 1;
                let (mut heading, layout) = survey.table(&element, number)?;
                // A table without data only lends its fields to others.
                if !heading.columns.is_empty()
                    && (layout.position.is_some() || element.attribute("ID").is_empty())
                {
                    heading.keywords.extend(keywords.iter().cloned());
                    let source = source.clone();
                    contents.add(heading, Box::new(move || layout.open(&source)))?;
                }
            }
            "PARAM" | "INFO" => keywords.push(survey.keyword(&element)?),
            _ => {}
        }
    }
    survey.reports.add_to(contents, "This VOTable holds no table with rows of single values.")
}

struct Survey {
    xml: Xml,
    /// Of the descriptions so far.
    bytes: usize,
    /// The fields of tables with an `ID`, to which later ones may refer.
    described: Vec<(String, Vec<(Column, VoField)>)>,
    /// The null of each `VALUES` with an `ID`, to which later ones may refer.
    nulls: BTreeMap<String, String>,
    reports: Reports,
}

impl Survey {
    fn table(&mut self, table: &Element, number: usize) -> Result<(Heading, VoLayout), ReadError> {
        let mut heading = Heading::new(number, &name(table), Vec::new());
        let (id, reference) = (table.attribute("ID"), table.attribute("ref"));
        let lender = self.described.iter().find(|(id, _)| *id == reference);
        let mut described = lender.map(|(_, fields)| fields.clone()).unwrap_or_default();
        let (mut position, mut count) = (None, None);
        self.count(described.iter().map(|(column, _)| contents::column_size(column)).sum())?;
        while let Some(element) = self.xml.next_in(table)? {
            match element.name() {
                "FIELD" => {
                    described.push(self.field(&element)?);
                    contents::check_width(described.len())?;
                }
                "PARAM" | "INFO" => heading.keywords.push(self.keyword(&element)?),
                "TABLEDATA" | "BINARY" | "BINARY2" | "FITS" | "PARQUET" => {
                    position = Some(element.position);
                    count = self.skip_data(&element)?;
                }
                _ => {}
            }
        }
        if !id.is_empty() && !described.is_empty() {
            self.count(id.len())?;
            self.described.push((id, described.clone()));
        }
        let (mut fields, mut reals, mut arrays) = (Vec::new(), Vec::new(), Vec::new());
        for (column, field) in described {
            if field.is_read() {
                heading.columns.push(column);
                reals.push(field.holds_reals());
            } else {
                arrays.push(column.name);
            }
            fields.push(field);
        }
        // VizieR's names follow the rules of the CDS, and its flags have a UCD that says what they are.
        let is_flag: Vec<_> =
            heading.columns.iter().map(|column| column.ucd.starts_with("meta.")).collect();
        prefixes::relate(&mut heading.columns, &|index| reals[index] || !is_flag[index]);
        heading.notices.extend(binary::passed_over(&arrays));
        let claimed_rows =
            table.attribute("nrows").parse().ok().filter(|_| position.is_some()).unwrap_or(0);
        let layout =
            VoLayout { fields, masks: Masks::find(&mut heading.columns), position, claimed_rows };
        count.map_or(Ok(()), |count| layout.check_count(count))?;
        Ok((heading, layout))
    }

    fn field(&mut self, element: &Element) -> Result<(Column, VoField), ReadError> {
        let mut field = VoField::new(element)?;
        let mut column = Column::named(name(element));
        column.unit = unit::normalized(&element.attribute("unit"));
        column.ucd = element.attribute("ucd");
        while let Some(child) = self.xml.next_in(element)? {
            match child.name() {
                "DESCRIPTION" => {
                    column.description =
                        self.xml.text(&child)?.split_whitespace().collect::<Vec<_>>().join(" ");
                }
                "VALUES" => field.set_null(&self.null(&child)?),
                _ => {}
            }
        }
        self.count(contents::column_size(&column) + field.null.size())?;
        Ok((column, field))
    }

    /// Of `<VALUES null="255">`, or of the one that `<VALUES ref="gap">` refers to.
    fn null(&mut self, values: &Element) -> Result<String, ReadError> {
        let (id, mut null) = (values.attribute("ID"), values.attribute("null"));
        if null.is_empty() {
            null = self.nulls.get(&values.attribute("ref")).cloned().unwrap_or_default();
        }
        if !id.is_empty() {
            self.count(contents::keyword_size(&id, &null))?;
            self.nulls.insert(id, null.clone());
        }
        Ok(null)
    }

    fn keyword(&mut self, element: &Element) -> Result<(String, String), ReadError> {
        let (name, value) = (name(element), element.attribute("value"));
        if element.name() == "INFO" {
            let text = self.xml.text(element)?;
            self.reports.take(&name, &value, &text);
        } else {
            while let Some(values) = self.xml.find(element, "VALUES")? {
                self.null(&values)?;
            }
        }
        self.count(contents::keyword_size(&name, &value))?;
        Ok((name, value))
    }

    /// Counts the rows, if they are written as text.
    fn skip_data(&mut self, data: &Element) -> Result<Option<u64>, ReadError> {
        let (mut rows, mut text) = (0, Vec::new());
        while let Some(element) = self.xml.next_in(data)? {
            rows += u64::from(element.name() == "TR");
            while element.name() == "STREAM" && self.xml.raw_text(&element, &mut text)? {
                text.clear();
            }
        }
        Ok((data.name() == "TABLEDATA").then_some(rows))
    }

    fn count(&mut self, bytes: usize) -> Result<(), ReadError> {
        self.bytes += bytes;
        contents::check_heading_size(self.bytes)
    }
}

fn name(element: &Element) -> String {
    let name = element.attribute("name");
    if name.is_empty() { element.attribute("ID") } else { name }
}
