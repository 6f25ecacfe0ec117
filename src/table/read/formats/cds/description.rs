//! A byte-by-byte description: where each column of a data file stands, and what it holds.

use crate::table::read::cell::Cell;
use crate::table::read::contents::{check_count, check_heading_size, check_width, column_size};
use crate::table::read::error::ReadError;
use crate::table::read::formats::common::fixed::{self, FixedField};
use crate::table::read::formats::common::{prefixes, unit};
use crate::table::read::lines::{Line, MAX_LINE_BYTES};
use crate::table::read::table::Column;
use crate::text::number;

#[derive(Clone, Default)]
pub(super) struct ByteDescription {
    /// The names of the files that it describes, in which `*` and `?` stand for any characters.
    pub(super) files: String,
    pub(super) columns: Vec<Column>,
    pub(super) fields: Vec<FixedField>,
    formats: Vec<FortranFormat>,
    /// The index of the line after it.
    pub(super) end: usize,
}

/// A Fortran format such as `F5.2`.
#[derive(Clone, Copy)]
struct FortranFormat {
    letter: char,
    decimals: usize,
    may_be_blank: bool,
}

/// How well a line agrees with a description.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Fit {
    None,
    /// Each number stands in its column.
    Loose,
    /// Also, each has its declared decimals, none is absent without leave, and nothing follows.
    Exact,
}

pub(super) fn is_title(line: &str) -> bool {
    let start: String = line.trim_start().chars().take(30).collect::<String>().to_ascii_lowercase();
    start.starts_with("byte-by-byte description") || start.starts_with("byte-per-byte description")
}

pub(super) fn is_rule(line: &str) -> bool {
    let line = line.trim();
    line.len() >= 5
        && (line.bytes().all(|byte| byte == b'-') || line.bytes().all(|byte| byte == b'='))
}

impl ByteDescription {
    /// All that these lines hold.
    pub(super) fn all(lines: &[Line]) -> Result<Vec<Self>, ReadError> {
        let (mut all, mut columns) = (Vec::<Self>::new(), 0);
        for title in 0..lines.len() {
            if is_title(&lines[title].text) && all.last().is_none_or(|last| title >= last.end) {
                all.push(Self::read(lines, title)?);
                check_count(all.len())?;
                // Repeat counts make many columns of one line.
                columns += all[all.len() - 1].columns.iter().map(column_size).sum::<usize>();
                check_heading_size(columns)?;
            }
        }
        Ok(all)
    }

    fn read(lines: &[Line], title: usize) -> Result<Self, ReadError> {
        let damaged = |line: &Line, fault: &str| {
            ReadError::damaged("byte-by-byte description", &format!("line {} {fault}", line.number))
        };
        let (_, files) = lines[title].text.split_once(':').unwrap_or_default();
        let mut description =
            Self { files: files.trim().into(), end: lines.len(), ..Self::default() };
        // Where the header has "Format". An explanation goes on further to the right.
        let mut margin = None;
        let mut entries: Vec<ColumnLine> = Vec::new();
        for (index, line) in lines.iter().enumerate().skip(title + 1) {
            let (text, indent) = (line.text.trim(), line.text.len() - line.text.trim_start().len());
            if is_rule(text) && !entries.is_empty() {
                description.end = index + 1;
                break;
            } else if is_rule(text) || text.is_empty() {
            } else if let Some(margin) = margin {
                if indent < margin && text.starts_with(|c: char| c.is_ascii_digit()) {
                    entries.push(ColumnLine::parse(text).ok_or_else(|| {
                        damaged(line, "does not give bytes, format, unit and label")
                    })?);
                } else if let Some(entry) = entries.last_mut() {
                    entry.explanation += &format!(" {text}");
                }
            } else if text.to_ascii_lowercase().starts_with("bytes") {
                margin = Some(line.text.find("Format").unwrap_or(0).max(indent + 9));
            } else if let Some(entry) = ColumnLine::parse(text) {
                entries.push(entry);
                margin = Some(indent + 9);
            } else {
                description.files += &format!(" {text}");
            }
        }
        if entries.is_empty() {
            return Err(damaged(&lines[title], "is followed by no columns"));
        }
        for entry in entries {
            check_width(description.columns.len().saturating_add(entry.repeat))?;
            description.push(&entry);
        }
        if description.fields.iter().map(|field| field.range.len() as u64).sum::<u64>()
            > MAX_LINE_BYTES as u64
        {
            return Err(ReadError::too_large("The row that the ReadMe describes", MAX_LINE_BYTES));
        }
        let formats = &description.formats;
        prefixes::relate(&mut description.columns, &|index| {
            !matches!(formats[index].letter, 'A' | 'I')
        });
        Ok(description)
    }

    /// A repeat count, as in `3I2`, makes as many numbered columns.
    fn push(&mut self, entry: &ColumnLine) {
        let width = (entry.last + 1 - entry.first) / entry.repeat;
        let (null, explanation) = entry.null_and_explanation();
        let cut = |text: &str| text.chars().take(500).collect::<String>();
        for index in 0..entry.repeat {
            let label = cut(entry.label);
            let name = if entry.repeat > 1 { format!("{label}_{}", index + 1) } else { label };
            let start = entry.first - 1 + index * width;
            let null_value = Cell::parse(&cut(null.unwrap_or_default()));
            self.columns.push(Column {
                unit: unit::from_cds(&cut(entry.unit)),
                description: cut(explanation),
                ..Column::named(name)
            });
            self.fields.push(FixedField {
                range: start..start + width,
                is_text: entry.letter == 'A',
                null: null_value,
            });
            self.formats.push(FortranFormat {
                letter: entry.letter,
                decimals: entry.decimals,
                may_be_blank: null.is_some(),
            });
        }
    }

    pub(super) fn names(&self, file: &str) -> bool {
        let file = file.rsplit(['/', '\\']).next().unwrap_or(file).trim_end_matches(".gz");
        let mut patterns = self.files.split([' ', ',']).filter(|pattern| !pattern.is_empty());
        patterns.any(|pattern| {
            matches(pattern.rsplit('/').next().unwrap_or(pattern).trim_end_matches(".gz"), file)
        })
    }

    /// A line that starts with `#` is a comment, unless the `#` belongs to a name: `#12  2.0  1.0`.
    pub(super) fn is_row(&self, line: &str) -> bool {
        let starts_with_text = self.fields.iter().any(|it| it.is_text && it.range.start == 0);
        let is_comment =
            line.starts_with('#') && (!starts_with_text || self.fit(line) == Fit::None);
        !is_comment && !is_rule(line) && !line.starts_with("(End)")
    }

    pub(super) fn fit(&self, line: &str) -> Fit {
        let line: Vec<char> = line.trim_end().chars().collect();
        let mut is_exact = self.fields.iter().any(|field| field.range.end >= line.len());
        let mut numbers = 0;
        for (field, format) in
            self.fields.iter().zip(&self.formats).filter(|(field, _)| !field.is_text)
        {
            match field.cell(&line) {
                Cell::Missing(_) => is_exact &= format.may_be_blank,
                Cell::Text(text) if text.chars().all(|c| "-.*".contains(c)) => {}
                Cell::Text(text) if number::parse(&text).is_ok() && !text.contains([' ', ',']) => {}
                Cell::Text(_) => return Fit::None,
                Cell::Number(_) => {
                    numbers += 1;
                    let point = field.cut(&line).find('.').map(|at| field.range.len() - at - 1);
                    is_exact &= !matches!(format.letter, 'F' | 'I')
                        || point.unwrap_or(0) == format.decimals;
                }
            }
        }
        match () {
            () if numbers == 0 || fixed::is_out_of_line(&self.fields, &line) => Fit::None,
            () if is_exact => Fit::Exact,
            () => Fit::Loose,
        }
    }
}

fn matches(pattern: &str, name: &str) -> bool {
    let agrees = |part: &str, text: &str| {
        part.len() == text.len()
            && part.bytes().zip(text.bytes()).all(|(a, b)| a == b'?' || a.eq_ignore_ascii_case(&b))
    };
    let Some((start, end)) = pattern.split_once('*') else { return agrees(pattern, name) };
    name.split_at_checked(start.len()).is_some_and(|(first, rest)| {
        agrees(start, first)
            && rest
                .len()
                .checked_sub(end.len())
                .and_then(|at| rest.get(at..))
                .is_some_and(|last| agrees(end, last))
    })
}

/// A line such as ` 8-10  F3.1  %  P  [0/9]?=-1 Degree of polarization`.
struct ColumnLine<'a> {
    first: usize,
    last: usize,
    repeat: usize,
    letter: char,
    decimals: usize,
    unit: &'a str,
    label: &'a str,
    explanation: String,
}

impl<'a> ColumnLine<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        // A repeat count belongs to the format, whose letter is the first of the line.
        let before = &line[..line.find(|c: char| c.is_ascii_alphabetic())?];
        let (bytes, rest) =
            line.split_at(before.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let (first, last) = bytes.split_once('-').unwrap_or((bytes, bytes));
        let (first, last): (usize, usize) = (first.trim().parse().ok()?, last.trim().parse().ok()?);
        let mut words = rest.split_whitespace();
        let format = words.next()?;
        let (repeat, format) = format.split_at(format.find(|c: char| c.is_ascii_alphabetic())?);
        let letter = format.chars().next()?.to_ascii_uppercase();
        let decimals =
            format.split_once('.').map_or(Some(0), |(_, decimals)| decimals.parse().ok())?;
        let letter = if letter == 'X' { 'A' } else { letter };
        // Repeated characters are one text.
        let repeat = if repeat.is_empty() || letter == 'A' { 1 } else { repeat.parse().ok()? };
        let is_valid =
            "AIFED".contains(letter) && (1..=last).contains(&first) && last <= MAX_LINE_BYTES;
        if !is_valid || repeat == 0 || (last + 1 - first) % repeat != 0 {
            return None;
        }
        let (unit, label) = (words.next()?, words.next()?);
        Some(Self {
            first,
            last,
            repeat,
            letter,
            decimals,
            unit,
            label,
            explanation: words.collect::<Vec<_>>().join(" "),
        })
    }

    /// An explanation may start with `*` for a note, a range, and `?` or `?=value` if cells may be missing.
    fn null_and_explanation(&self) -> (Option<&str>, &str) {
        let mut rest = self.explanation.trim_start_matches(['*', ' ']);
        if let Some(range) = rest.strip_prefix(['[', ']']) {
            rest = range
                .split_once([']', '['])
                .map_or(rest, |(_, after)| after.trim_start_matches(['*', ' ']));
        }
        match rest
            .split_once("?=")
            .filter(|(_, after)| !after.starts_with(' ') || rest.starts_with('?'))
        {
            Some((before, after)) => {
                let (null, after) = after.split_once([' ', ',', ';']).unwrap_or((after, ""));
                // The sentence may go on: "?=-1, Angle", "Angle (?=-9.9)."
                let null = match null.trim_end_matches(['.', ':', ')', ']']) {
                    number if number.ends_with(|c: char| c.is_ascii_digit()) => number,
                    _ => null.trim_matches('"'),
                };
                (Some(null), if before.is_empty() { after.trim_start() } else { rest })
            }
            None => {
                rest.strip_prefix('?').map_or((None, rest), |after| (Some(""), after.trim_start()))
            }
        }
    }
}
