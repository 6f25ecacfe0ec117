//! Binary and ASCII tables in any extension, after the FITS Standard 4.0, sections 4 and 7.

mod field;
mod header;

use std::io::{BufReader, Read};
use std::ops::Range;

use self::field::FitsField;
use self::header::{BLOCK_BYTES, EXTENSION, FitsHeader};
use super::common::masks::Masks;
use super::common::{binary, prefixes, unit};
use crate::table::read::bytes::source::{ByteReader, Source};
use crate::table::read::contents::{Contents, check_width};
use crate::table::read::error::ReadError;
use crate::table::read::lines::MAX_LINE_BYTES;
use crate::table::read::table::{Column, Heading, Place, Row, Rows};

/// With its arrays, such as a spectrum.
const MAX_ROW_BYTES: usize = 20_000_000;
const IMAGE: &str = "This FITS file holds an image, not a table. For maps of Q and U, use the Python package \
                     polcalc: polcalc.analyze(q=q, u=u, sigma=sigma) takes whole arrays.";

pub(super) fn list(source: Source) -> Result<Contents, ReadError> {
    let mut contents = Contents::default();
    let mut reader = source.reader();
    let (mut primary, mut has_image, mut has_table) = (None::<FitsHeader>, false, false);
    let (mut number, mut offset, mut last) = (0, 0_u64, None);
    while let Some(header) = FitsHeader::read(&mut reader, number)? {
        let (start, size) = (offset + header.bytes, header.data_bytes()?);
        // A compressed image is stored as a table of tiles.
        let is_table = matches!(header.text("XTENSION"), "BINTABLE" | "A3DTABLE" | "TABLE")
            && header.text("ZIMAGE") != "T";
        let present = source.length()?.saturating_sub(start);
        if size > present {
            return Err(cut_short(&header, is_table, present));
        }
        if is_table {
            let (mut heading, layout) = describe(&header)?;
            heading.keywords.extend(primary.iter().flat_map(FitsHeader::keywords));
            let source = source.clone();
            if !heading.columns.is_empty() {
                contents.add(heading, Box::new(move || layout.open(&source, start)))?;
            }
        }
        has_table |= is_table;
        has_image |= !is_table && size > 0;
        let padded = size.next_multiple_of(BLOCK_BYTES);
        reader.skip(padded)?;
        (number, offset) = (number + 1, start + padded);
        last = Some((
            start..start + size,
            header.damaged("gives a size that does not match its data"),
        ));
        primary.get_or_insert(header);
    }
    if let Some((data, damaged)) = last
        && let Some(notice) = trailer(&source, data, damaged)?
    {
        contents.headings.iter_mut().for_each(|heading| heading.notices.push(notice.clone()));
    }
    contents.or_refuse(match (has_table, has_image) {
        (true, _) => {
            "Every column of this FITS table holds arrays, and a row must hold one measurement. \
             The Python package polcalc takes whole arrays."
        }
        (false, true) => IMAGE,
        (false, false) => "This FITS file holds no table.",
    })
}

/// The standard allows other bytes after the last extension, whose `data` lie there. But they may
/// also be rows that its header does not count. Then the file is `damaged`.
fn trailer(
    source: &Source,
    data: Range<u64>,
    damaged: ReadError,
) -> Result<Option<String>, ReadError> {
    let mut reader = source.reader();
    reader.skip(data.end)?;
    let mut is_filled = |length: u64| {
        let mut block = Vec::new();
        reader.by_ref().take(length).read_to_end(&mut block)?;
        let is_blank = block.iter().all(|&byte| byte == 0 || byte.is_ascii_whitespace());
        Ok::<_, ReadError>((!is_blank, block.starts_with(EXTENSION)))
    };
    let end = data.end.next_multiple_of(BLOCK_BYTES);
    let (rest, (runs_on, _)) = (source.length()?.saturating_sub(end), is_filled(end - data.end)?);
    let (mut has_bytes, mut has_extension) = (false, false);
    for _ in 0..rest.div_ceil(BLOCK_BYTES) {
        let (is_filled, is_extension) = is_filled(BLOCK_BYTES)?;
        (has_bytes, has_extension) = (has_bytes || is_filled, has_extension || is_extension);
    }
    if has_bytes && (runs_on || has_extension || data.is_empty() && rest % BLOCK_BYTES == 0) {
        return Err(damaged);
    }
    Ok(has_bytes.then(|| format!("Bytes after the last extension are not read: {rest}.")))
}

fn cut_short(header: &FitsHeader, is_table: bool, present: u64) -> ReadError {
    let number = header.number;
    match (header.count("NAXIS1"), header.count("NAXIS2")) {
        (Ok(width @ 1..), Ok(rows)) if is_table && present / width < rows => {
            ReadError::new(format!(
                "The FITS file is cut short or damaged: the header of extension {number} claims {rows} rows, \
             but the file has room for {}.",
                present / width
            ))
        }
        _ if number == 0 => ReadError::cut_short("FITS file", "inside its image"),
        _ => ReadError::cut_short("FITS file", &format!("inside extension {number}")),
    }
}

fn describe(header: &FitsHeader) -> Result<(Heading, FitsLayout), ReadError> {
    if header.text("ZTABLE") == "T" {
        return Err(ReadError::new(
            "This FITS table is compressed in tiles. Unpack it with funpack.",
        ));
    }
    let (width, rows, count) =
        (header.count("NAXIS1")?, header.count("NAXIS2")?, header.count("TFIELDS")?);
    if width > MAX_ROW_BYTES as u64 {
        return Err(ReadError::too_large("A row of the FITS table", MAX_ROW_BYTES));
    }
    if header.data_bytes()? < width.saturating_mul(rows) {
        return Err(header.damaged("leaves no room for its rows"));
    }
    let (width, is_ascii) = (width as usize, header.text("XTENSION") == "TABLE");
    let (mut columns, mut fields, mut arrays, mut end) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for number in 1..=count {
        check_width(number as usize)?;
        let field = if is_ascii {
            FitsField::ascii(header, number)
        } else {
            FitsField::binary(header, number, end)
        }?;
        end = end.max(field.bytes.end);
        match column(header, number) {
            _ if field.bytes.is_empty() => {}
            column if field.is_read() => {
                columns.push(column);
                fields.push(field);
            }
            column => arrays.push(column.name),
        }
    }
    if end > width || end < width && !is_ascii {
        return Err(header.damaged(&format!("gives a row {width} bytes, but its columns {end}")));
    }
    if fields.iter().map(|field| field.bytes.len() as u64).sum::<u64>() > MAX_LINE_BYTES as u64 {
        return Err(ReadError::too_large("The text in a row of the FITS table", MAX_LINE_BYTES));
    }
    if !header.text("CDS-NAME").is_empty() || !header.text("CDS-CAT").is_empty() {
        prefixes::relate(&mut columns, &|index| fields[index].holds_reals());
    }
    let masks = Masks::find(&mut columns);
    let mut heading = Heading::new(header.number, header.text("EXTNAME"), columns);
    heading.keywords.extend(header.keywords());
    heading.notices.extend(binary::passed_over(&arrays));
    Ok((heading, FitsLayout { fields, masks, width, rows }))
}

fn column(header: &FitsHeader, number: u64) -> Column {
    let text = |stem: &str| header.text(&format!("{stem}{number}"));
    let comment = header.comment(&format!("TTYPE{number}"));
    Column {
        name: if text("TTYPE").is_empty() { format!("col{number}") } else { text("TTYPE").into() },
        unit: unit::normalized(text("TUNIT")),
        description: if text("TCOMM").is_empty() { comment } else { text("TCOMM") }.into(),
        ucd: if text("TUCD").is_empty() { text("TBUCD") } else { text("TUCD") }.into(),
        relation: None,
    }
}

#[derive(Clone)]
struct FitsLayout {
    fields: Vec<FitsField>,
    masks: Masks,
    width: usize,
    rows: u64,
}

impl FitsLayout {
    fn open(&self, source: &Source, start: u64) -> Result<Box<dyn Rows>, ReadError> {
        let mut reader = source.reader();
        reader.skip(start)?;
        let (bytes, row) = (BufReader::with_capacity(1 << 16, reader), vec![0; self.width]);
        Ok(Box::new(FitsRows { layout: self.clone(), bytes, row, count: 0 }))
    }
}

struct FitsRows {
    layout: FitsLayout,
    bytes: BufReader<ByteReader>,
    row: Vec<u8>,
    count: u64,
}

impl Rows for FitsRows {
    fn next_row(&mut self) -> Result<Option<Row>, ReadError> {
        if self.count == self.layout.rows {
            return Ok(None);
        }
        self.bytes.read_exact(&mut self.row)?;
        self.count += 1;
        let mut cells: Vec<_> =
            self.layout.fields.iter().map(|field| field.cell(&self.row)).collect();
        self.layout.masks.apply(&mut cells);
        Ok(Some(Row { place: Place::Row(self.count), cells, irregularity: None }))
    }
}
