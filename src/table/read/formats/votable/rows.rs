//! The rows of a table, in each of the three ways to write them.

use std::io::{self, BufRead, BufReader, Read};

use base64::engine::DecodePaddingMode;
use base64::engine::general_purpose::{GeneralPurpose, GeneralPurposeConfig};
use base64::{Engine, alphabet};

use super::field::VoField;
use crate::table::read::bytes::source::Source;
use crate::table::read::bytes::xml::{Element, Xml};
use crate::table::read::cell::Cell;
use crate::table::read::error::ReadError;
use crate::table::read::formats::common::masks::Masks;
use crate::table::read::lines::MAX_LINE_BYTES;
use crate::table::read::table::{Place, Row, Rows};

pub(super) const WHAT: &str = "VOTable";

#[derive(Clone)]
pub(super) struct VoLayout {
    /// Those that are not read too.
    pub(super) fields: Vec<VoField>,
    pub(super) masks: Masks,
    /// Of the element inside `DATA`, if there is one.
    pub(super) position: Option<u64>,
    pub(super) claimed_rows: u64,
}

impl VoLayout {
    pub(super) fn open(&self, source: &Source) -> Result<Box<dyn Rows>, ReadError> {
        let data =
            self.position.map_or(Ok(Data::Ended), |position| Data::open(source, position))?;
        Ok(Box::new(VoRows { layout: self.clone(), data, count: 0 }))
    }

    pub(super) fn check_count(&self, count: u64) -> Result<(), ReadError> {
        if count < self.claimed_rows {
            let cause = format!("a table claims {} rows, but has {count}", self.claimed_rows);
            return Err(ReadError::damaged(WHAT, &cause));
        }
        Ok(())
    }
}

enum Data {
    Text(Box<Xml>, Element),
    /// In `BINARY2`, each row starts with a bit for each field, set if the value is missing.
    Binary {
        bytes: Box<dyn BufRead>,
        has_flags: bool,
    },
    Ended,
}

impl Data {
    fn open(source: &Source, position: u64) -> Result<Self, ReadError> {
        let refuse = |how| {
            Err(ReadError::new(format!(
                "The VOTable keeps its rows {how}. Save it as TABLEDATA or BINARY2, for example with TOPCAT."
            )))
        };
        let mut xml = Xml::new(Box::new(source.reader()), position, WHAT)?;
        let Some(data) = xml.next_in(&Element::document())? else { return Ok(Self::Ended) };
        match data.name() {
            "TABLEDATA" => return Ok(Self::Text(Box::new(xml), data)),
            "BINARY" | "BINARY2" => {}
            _ => return refuse(format!("as {}", data.name())),
        }
        let Some(stream) = xml.find(&data, "STREAM")? else { return Ok(Self::Ended) };
        if !stream.attribute("href").is_empty() {
            return refuse("in another file, which is not fetched".into());
        }
        if stream.attribute("encoding") != "base64" {
            return refuse("in an encoding other than base64".into());
        }
        let bytes = Base64 { xml, stream, letters: Vec::new(), decoded: io::Cursor::default() };
        Ok(Self::Binary {
            bytes: Box::new(BufReader::new(bytes)),
            has_flags: data.name() == "BINARY2",
        })
    }
}

struct VoRows {
    layout: VoLayout,
    data: Data,
    count: u64,
}

impl Rows for VoRows {
    fn next_row(&mut self) -> Result<Option<Row>, ReadError> {
        let (fields, place) = (&self.layout.fields, Place::Row(self.count + 1));
        let row = match &mut self.data {
            Data::Text(xml, data) => text_row(xml, data, fields, place)?,
            Data::Binary { bytes, has_flags } => {
                let cells =
                    binary_row(bytes, fields, *has_flags).map_err(|error| match error.kind() {
                        io::ErrorKind::UnexpectedEof => {
                            ReadError::damaged(WHAT, &format!("its data end inside {place}"))
                        }
                        io::ErrorKind::FileTooLarge => {
                            ReadError::too_large(&format!("The VOTable's {place}"), MAX_LINE_BYTES)
                        }
                        _ => ReadError::damaged(WHAT, &error.to_string()),
                    })?;
                cells.map(|cells| Row { place, cells, irregularity: None })
            }
            Data::Ended => None,
        };
        let Some(mut row) = row else {
            self.data = Data::Ended;
            return self.layout.check_count(self.count).map(|()| None);
        };
        self.count += 1;
        self.layout.masks.apply(&mut row.cells);
        Ok(Some(row))
    }
}

fn text_row(
    xml: &mut Xml,
    data: &Element,
    fields: &[VoField],
    place: Place,
) -> Result<Option<Row>, ReadError> {
    let Some(element) = xml.find(data, "TR")? else { return Ok(None) };
    let (mut cells, mut bytes) = (Vec::with_capacity(fields.len()), 0);
    while let Some(cell) = xml.find(&element, "TD")? {
        let field = fields.get(cells.len());
        let text =
            if field.is_some_and(VoField::is_read) { xml.text(&cell)? } else { String::new() };
        bytes += 1 + text.len() + if field.is_none() { size_of::<Cell>() } else { 0 };
        if bytes > MAX_LINE_BYTES {
            return Err(ReadError::too_large(&format!("The VOTable's {place}"), MAX_LINE_BYTES));
        }
        cells.push(field.map_or(Cell::EMPTY, |field| field.parse(&text)));
    }
    let mut row = Row::fitted(place, cells, fields.len());
    let mut fields = fields.iter();
    row.cells.retain(|_| fields.next().is_some_and(VoField::is_read));
    Ok(Some(row))
}

fn binary_row(
    bytes: &mut dyn BufRead,
    fields: &[VoField],
    has_flags: bool,
) -> io::Result<Option<Vec<Cell>>> {
    if bytes.fill_buf()?.is_empty() {
        return Ok(None);
    }
    let mut flags = vec![0; fields.len().div_ceil(8)];
    if has_flags {
        bytes.read_exact(&mut flags)?;
    }
    let (mut cells, mut value, mut room) =
        (Vec::with_capacity(fields.len()), Vec::new(), MAX_LINE_BYTES as u64);
    for (index, field) in fields.iter().enumerate() {
        let size = field.size(bytes)?;
        if !field.is_read() {
            if io::copy(&mut bytes.take(size), &mut io::sink())? < size {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            continue;
        }
        room = room.checked_sub(size).ok_or(io::ErrorKind::FileTooLarge)?;
        value.resize(size as usize, 0);
        bytes.read_exact(&mut value)?;
        let is_missing = flags[index / 8] & (0x80 >> (index % 8)) != 0;
        cells.push(if is_missing { Cell::EMPTY } else { field.decode(&value) });
    }
    Ok(Some(cells))
}

/// The bytes in a `STREAM` element.
struct Base64 {
    xml: Xml,
    stream: Element,
    /// Fewer than four, between reads.
    letters: Vec<u8>,
    decoded: io::Cursor<Vec<u8>>,
}

impl Read for Base64 {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const CONFIG: GeneralPurposeConfig =
            GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent);
        static ENGINE: GeneralPurpose = GeneralPurpose::new(&alphabet::STANDARD, CONFIG);
        let mut goes_on = true;
        while goes_on && self.decoded.fill_buf()?.is_empty() {
            goes_on = self
                .xml
                .raw_text(&self.stream, &mut self.letters)
                .map_err(|error| io::Error::other(error.text))?;
            self.letters.retain(|letter| !letter.is_ascii_whitespace());
            let count = if goes_on { self.letters.len() / 4 * 4 } else { self.letters.len() };
            let decoded = ENGINE.decode(self.letters.drain(..count));
            self.decoded = io::Cursor::new(
                decoded.map_err(|_| io::Error::other("its data are not valid base64"))?,
            );
        }
        self.decoded.read(buffer)
    }
}
