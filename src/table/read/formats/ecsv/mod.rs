//! Enhanced CSV, after astropy's proposal APE 6: a YAML header in comments, then names and rows.

mod yaml;

use csv_core::{ReadFieldResult, ReaderBuilder};

use self::yaml::Node;
use super::common::masks::Masks;
use super::common::reports::Reports;
use super::common::unit;
use crate::table::read::bytes::source::Source;
use crate::table::read::cell::Cell;
use crate::table::read::contents::{Contents, check_width};
use crate::table::read::error::ReadError;
use crate::table::read::lines::{Line, Lines, MAX_LINE_BYTES};
use crate::table::read::table::{Column, Heading, MAX_COLUMNS, Place, Row, Rows, Table};

const WHAT: &str = "ECSV file";

pub(super) fn shows_in(start: &str) -> bool {
    start.trim_start().strip_prefix('#').is_some_and(|rest| rest.trim_start().starts_with("%ECSV"))
}

pub(super) fn list(source: Source) -> Result<Contents, ReadError> {
    let mut lines = Lines::new(source.last_reader())?;
    let first = lines.next_filled()?.unwrap_or_default();
    let header = EcsvHeader::read(&mut lines, first.number)?;
    let mut heading = Heading::new(1, "", header.columns.clone());
    heading.keywords.clone_from(&header.keywords);
    heading.name = heading.keyword("name").unwrap_or_default().into();
    heading.warnings.extend(Reports::among(&heading.keywords).warnings());
    let masks = Masks::find(&mut heading.columns);
    let splitter = EcsvSplitter::new(header.delimiter);
    Contents::lone(Table { heading, rows: Box::new(EcsvRows { lines, header, splitter, masks }) })
}

struct EcsvHeader {
    columns: Vec<Column>,
    is_text: Vec<bool>,
    keywords: Vec<(String, String)>,
    delimiter: u8,
}

impl EcsvHeader {
    /// From the line after `# %ECSV` up to the names.
    fn read(lines: &mut Lines, first_line: u64) -> Result<Self, ReadError> {
        let (mut yaml, mut last_line) = (String::new(), first_line);
        let names = loop {
            let line = lines
                .next_filled()?
                .ok_or_else(|| ReadError::cut_short(WHAT, "inside its header"))?;
            let Some(text) = line.text.trim_start().strip_prefix('#') else { break line };
            // Two marks start a comment.
            if !text.starts_with('#') {
                // The Gaia archive puts the `|` of a long text below its key, where YAML has none.
                if matches!(text.trim(), "|" | "|-" | "|+" | ">" | ">-")
                    && yaml.trim_end().ends_with(':')
                {
                    yaml += text;
                    continue;
                }
                yaml.extend((last_line..line.number).take(MAX_LINE_BYTES).map(|_| '\n'));
                yaml += text.strip_prefix(' ').unwrap_or(text);
                last_line = line.number;
            }
            if yaml.len() > MAX_LINE_BYTES {
                return Err(ReadError::too_large("The ECSV header", MAX_LINE_BYTES));
            }
        };
        let root = Node::parse(&yaml)?;
        let Some(Node::List(declared)) = root.get("datatype") else {
            return Err(ReadError::damaged(
                WHAT,
                "its header has no list of columns under “datatype”",
            ));
        };
        check_width(declared.len())?;
        let delimiter =
            root.text_of("delimiter").bytes().next().filter(u8::is_ascii).unwrap_or(b' ');
        let found = EcsvSplitter::new(delimiter).split(names.clone(), lines)?;
        let columns: Vec<_> = declared.iter().map(column).collect();
        if !found.iter().map(|name| name.trim()).eq(columns.iter().map(|column| column.name.trim()))
        {
            let cause = format!(
                "the names in line {} are not those that its header declares",
                names.number
            );
            return Err(ReadError::damaged(WHAT, &cause));
        }
        let meta = root.get("meta").map(Node::entries).unwrap_or_default();
        let keywords = meta.iter().filter(|(_, value)| !value.text().is_empty());
        Ok(Self {
            columns,
            is_text: declared.iter().map(|column| column.text_of("datatype") == "string").collect(),
            keywords: keywords.map(|&(name, value)| (name.into(), value.text().into())).collect(),
            delimiter,
        })
    }
}

fn column(declared: &Node) -> Column {
    Column {
        name: declared.text_of("name").into(),
        unit: unit::normalized(declared.text_of("unit")),
        description: declared.text_of("description").trim().into(),
        ucd: declared.get("meta").map_or("", |meta| meta.text_of("ucd")).into(),
        relation: None,
    }
}

struct EcsvSplitter {
    parser: csv_core::Reader,
    delimiter: u8,
}

impl EcsvSplitter {
    fn new(delimiter: u8) -> Self {
        Self { parser: ReaderBuilder::new().delimiter(delimiter).build(), delimiter }
    }

    /// The cells of the row that starts in this line; at most one more than the limit.
    /// A quoted cell may go on in the next lines.
    fn split(&mut self, first: Line, lines: &mut Lines) -> Result<Vec<String>, ReadError> {
        let open_quote = || {
            let cause =
                format!("a quote in line {} is not closed within the limit of 1 MB", first.number);
            ReadError::damaged(WHAT, &cause)
        };
        let (mut cells, mut cell, mut bytes) = (Vec::new(), Vec::new(), 0);
        let mut text = first.text.clone();
        self.parser.reset();
        while bytes < MAX_LINE_BYTES {
            text.truncate(text.trim_end_matches(' ').len());
            text.push('\n');
            bytes += text.len();
            let (mut rest, mut buffer) = (text.as_bytes(), vec![0; text.len()]);
            while !rest.is_empty() {
                let blanks = rest.iter().take_while(|&&byte| byte == b' ').count();
                if cell.is_empty() && (self.delimiter == b' ' || rest[blanks] == b'"') {
                    rest = &rest[blanks..];
                }
                let (result, read, written) = self.parser.read_field(rest, &mut buffer);
                rest = &rest[read..];
                cell.extend(&buffer[..written]);
                if let ReadFieldResult::Field { record_end } = result {
                    cells.push(String::from_utf8_lossy(&cell).into_owned());
                    cell.clear();
                    if record_end || cells.len() > MAX_COLUMNS {
                        return Ok(cells);
                    }
                }
            }
            text = lines.next()?.ok_or_else(open_quote)?.text;
        }
        Err(open_quote())
    }
}

struct EcsvRows {
    lines: Lines,
    header: EcsvHeader,
    splitter: EcsvSplitter,
    masks: Masks,
}

impl Rows for EcsvRows {
    fn next_row(&mut self) -> Result<Option<Row>, ReadError> {
        while let Some(line) = self.lines.next_filled()? {
            let number = line.number;
            // Files that were joined repeat their header.
            if shows_in(&line.text) {
                let next = EcsvHeader::read(&mut self.lines, number)?;
                let is_same = |(a, b): (&Column, &Column)| a.name == b.name && a.unit == b.unit;
                if next.columns.len() != self.header.columns.len()
                    || !next.columns.iter().zip(&self.header.columns).all(is_same)
                {
                    return Err(ReadError::new(format!(
                        "Line {number} starts a table with other columns or units: give it a file of its own."
                    )));
                }
                self.splitter = EcsvSplitter::new(next.delimiter);
            } else if !line.text.trim_start().starts_with('#') {
                let texts = self.splitter.split(line, &mut self.lines)?;
                let cell = |(index, text): (usize, &String)| match self.header.is_text.get(index) {
                    Some(false) => Cell::parse(text),
                    _ => Cell::string(text),
                };
                let cells = texts.iter().enumerate().map(cell).collect();
                let mut row = Row::fitted(Place::Line(number), cells, self.header.columns.len());
                self.masks.apply(&mut row.cells);
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    fn notices(&self) -> Vec<String> {
        let cut = "The last line has no line break. If the file is cut short, its last number may be too.";
        self.lines
            .notices()
            .into_iter()
            .chain(self.lines.lacks_last_break.then(|| cut.into()))
            .collect()
    }
}
