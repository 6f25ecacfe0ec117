//! A file and the tables in it.

use super::arrangement::Arrangement;
use super::bytes::source::Source;
use super::contents::Contents;
use super::error::ReadError;
use super::formats::{self, FileFormat, cds};
use super::lines::Lines;
use super::table::{Heading, Table};
use super::text;

/// The description of a CDS table, in a file of its own.
pub(crate) struct ReadMe {
    pub(crate) source: Source,
    /// The user chose it. One that only lies beside the data is passed over unless it fits them.
    pub(crate) is_chosen: bool,
}

pub(crate) struct Document(Contents);

impl Document {
    /// The file's name, which may be empty, only serves to find its description in the ReadMe.
    pub(crate) fn new(
        source: Source,
        file_name: &str,
        readme: Option<ReadMe>,
        chosen: Arrangement,
    ) -> Result<Self, ReadError> {
        let source = source.unpacked()?;
        let format = formats::recognize(&source, chosen.separator.is_some())?;
        let is_chosen = chosen != Arrangement::default();
        let plain = |source: Source| text::open(Lines::new(source.last_reader())?, chosen);
        let contents = match (format, readme) {
            (Some(FileFormat { name, .. }), Some(ReadMe { is_chosen: true, .. })) => {
                return Err(ReadError::new(format!(
                    "The table is {name}, which describes its own columns. Leave out the ReadMe."
                )));
            }
            (_, Some(ReadMe { is_chosen: true, .. })) if is_chosen => {
                return Err(ReadError::new(
                    "The ReadMe says where each column stands. Leave out the separator and the header.",
                ));
            }
            (Some(FileFormat { name, is_text: true, .. }), _) if chosen.separator.is_some() => {
                let mut table = plain(source)?;
                table.heading.warnings.push(format!(
                    "The file looks like {name}. With your separator it is read as plain text, so the units and missing values that it declares may be lost."
                ));
                Contents::lone(table)?
            }
            (Some(FileFormat { name, is_text, .. }), _)
                if chosen.separator.is_some() || is_chosen && *name != formats::WORKBOOK =>
            {
                let advice = match is_text {
                    true => "To read it as plain text, give a separator too.",
                    false if chosen.separator.is_some() => "Leave out the separator.",
                    false => "Leave out the header.",
                };
                return Err(ReadError::new(format!(
                    "The table is {name}, which sets out its own columns. {advice}"
                )));
            }
            (Some(format), _) => (format.list)(source, file_name, chosen.header)?,
            (None, Some(ReadMe { source: readme, is_chosen: true })) => {
                cds::list_by_readme(source, file_name, readme)?
            }
            (None, Some(readme))
                if !is_chosen && cds::describes(&readme.source, &source, file_name) =>
            {
                cds::list_by_readme(source, file_name, readme.source)?
            }
            (None, _) => Contents::lone(plain(source)?)?,
        };
        Ok(Self(contents))
    }

    /// At least one.
    pub(crate) fn headings(&self) -> &[Heading] {
        &self.0.headings
    }

    /// Starts at the first row of the table with this index in [`Self::headings`]. If there are
    /// several tables, each can be opened again and again. A lone one may come from a pipe, and
    /// can be opened once.
    pub(crate) fn open(&mut self, index: usize) -> Result<Table, ReadError> {
        self.0.open(index)
    }
}
