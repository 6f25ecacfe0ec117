//! Finds the separator, the header and the row of units in a table's first lines.

use super::lines::Line;
use super::split::{self, Separator, Splitter};
use super::units::{self, Stated};
use super::{Column, MAX_COLUMNS, Message, cell, column, declared, names, row_labels};

/// How many lines with numbers each separator is tried on.
const TRIAL_ROWS: usize = 100;

pub(super) struct Layout {
    pub(super) separator: Separator,
    pub(super) columns: Vec<Column>,
    /// The cells of the header and of the row of units, to know them when they come again.
    pub(super) header: Vec<Vec<String>>,
    /// The index of the first line after them.
    pub(super) first_row: usize,
    pub(super) notices: Vec<Message>,
}

impl Layout {
    pub(super) fn detect(head: &[Line]) -> Result<Self, Message> {
        let mut layout = match (declared::machine_readable(head), declared::ecsv(head)) {
            (Some(layout), _) => layout?,
            (None, Some(ecsv)) => {
                let mut layout = Trial::new(head, ecsv.separator).into_layout()?;
                for (column, unit) in layout.columns.iter_mut().zip(ecsv.units) {
                    column.unit = unit.or(column.unit.take());
                }
                layout
            }
            (None, None) => Trial::best(head).into_layout()?,
        };
        if layout.columns.len() > MAX_COLUMNS {
            return Err(Message::new(format!(
                "The table has more than the limit of {MAX_COLUMNS} columns."
            )));
        }
        column::attach_bare_errors(&mut layout.columns);
        Ok(layout)
    }
}

/// A line, split on trial.
struct Split {
    index: usize,
    commented: bool,
    cells: Vec<String>,
    numbers: usize,
}

impl Split {
    fn is_data(&self) -> bool {
        !self.commented && self.numbers > 0
    }

    fn words(&self) -> usize {
        self.cells
            .iter()
            .filter(|text| !cell::is_missing(text))
            .count()
            .saturating_sub(self.numbers)
    }

    fn known_names(&self) -> usize {
        self.cells.iter().filter(|name| names::interpret(name).0.is_some()).count()
    }

    fn looks_like_units(&self) -> bool {
        let filled =
            || self.cells.iter().map(|text| text.trim()).filter(|text| !cell::is_missing(text));
        // "degree" and "counts" are names as well as units.
        let is_unit = |text| Stated::known(text).is_some() && names::interpret(text).0.is_none();
        filled().all(|text| !cell::is_number(text) || units::is_power(text))
            && filled().next().is_some()
            && (filled().any(is_unit) && self.known_names() < 2
                || filled().all(units::is_bracketed))
    }
}

/// The table as one separator would have it.
struct Trial<'a> {
    head: &'a [Line],
    separator: Separator,
    lines: Vec<Split>,
    /// The most usual number of cells in a row.
    width: usize,
    /// Positions in `lines`.
    header: Option<usize>,
    first_data: usize,
}

impl<'a> Trial<'a> {
    fn best(head: &'a [Line]) -> Self {
        let blanks = Self::new(head, Separator::Blanks);
        let aligned = blanks.aligned();
        let by_character = b"\t;|,".iter().map(|&byte| Self::new(head, Separator::Character(byte)));
        let trials = by_character.chain([blanks]).chain(aligned);
        let best =
            trials.reduce(|best, next| if next.merit() > best.merit() { next } else { best });
        best.expect("there are separators to try")
    }

    fn new(head: &'a [Line], separator: Separator) -> Self {
        let mut splitter = Splitter::new(separator.clone());
        let mut lines: Vec<Split> = Vec::new();
        let mut data_lines = 0;
        for (index, line) in head.iter().enumerate() {
            let commented = cell::comment(&line.text).is_some();
            let text = uncommented(&line.text, &separator);
            if data_lines < TRIAL_ROWS && !cell::is_filler(&text) {
                let mut cells = splitter.split(&text);
                if let Some(remark) = cells.iter().skip(1).position(|text| text == "#")
                    && separator == Separator::Blanks
                {
                    cells.truncate(remark + 1);
                }
                let numbers = cells.iter().filter(|text| cell::is_number(text)).count();
                lines.push(Split { index, commented, cells, numbers });
                data_lines += usize::from(!commented && numbers > 0);
            }
        }
        let data = || lines.iter().filter(|line| line.is_data());
        let width = most_usual(data().map(|line| line.cells.len()).collect());
        let numbers = most_usual(data().map(|line| line.numbers).collect());
        // A title such as "Night 3" has a number too, but is not shaped like the rows.
        let is_typical =
            |line: &Split| line.is_data() && line.cells.len() == width && line.numbers >= numbers;
        let first_data = lines.iter().position(is_typical).unwrap_or(lines.len());
        if separator == Separator::Blanks {
            lines[..first_data]
                .iter_mut()
                .filter(|line| !line.looks_like_units())
                .for_each(attach_units);
        }
        let mut trial = Self { head, separator, lines, width, header: None, first_data };
        trial.header = trial.find_header();
        trial
    }

    fn find_header(&self) -> Option<usize> {
        let candidates = self.lines[..self.first_data].iter().enumerate();
        let ranked = candidates
            .filter(|(_, line)| line.words() > line.numbers && !line.looks_like_units())
            .filter_map(|(position, line)| {
                let fits =
                    line.cells.len().abs_diff(self.width) <= 1 && 2 * line.words() >= self.width;
                let known = line.known_names();
                // Prose in a comment may well mention P and PA; only its shape makes it a header.
                let is_plain_header = known > 1 && !line.commented;
                let rank = (
                    is_plain_header,
                    fits,
                    known.max(1),
                    !line.commented,
                    line.cells.len() == self.width,
                    position,
                );
                (fits || known > 1 || self.width == 0).then_some(rank)
            });
        ranked.max().map(|rank| rank.5)
    }

    /// The same lines cut by position, if they line up and that gives other cells than the blanks do.
    fn aligned(&self) -> Option<Self> {
        let header = &self.lines[self.header?];
        let rest = self.head[header.index + 1..].iter().map(|line| line.text.as_str());
        let rows: Vec<&str> =
            rest.filter(|row| cell::comment(row).is_none() && !cell::is_filler(row)).collect();
        let names = uncommented(&self.head[header.index].text, &Separator::Blanks);
        let aligned =
            Self::new(self.head, Separator::Aligned(split::aligned_starts(&names, &rows)));
        // Lines that only happen to share a gap leave several names in one column.
        let own = &aligned.lines[aligned.header?];
        let is_apart = own.cells.len() >= header.cells.len()
            || own.known_names() >= header.known_names().max(2);
        let is_same = self.rows().map(|row| &row.cells).eq(aligned.rows().map(|row| &row.cells));
        let has_marks = rows.iter().any(|row| {
            row.contains('\t')
                || row.contains('"') && self.rows().all(|row| row.cells.len() == header.cells.len())
        });
        (is_apart && !is_same && !has_marks).then_some(aligned)
    }

    fn rows(&self) -> impl Iterator<Item = &Split> {
        self.lines[self.header.map_or(0, |position| position + 1)..]
            .iter()
            .filter(|line| !line.commented)
    }

    /// Greater for the likelier separator.
    fn merit(&self) -> impl Ord + use<> {
        let names = self.header.map_or(&[][..], |position| &self.lines[position].cells);
        let width = if names.is_empty() { self.width } else { names.len() };
        let known: Vec<usize> =
            (0..names.len()).filter(|&at| names::interpret(&names[at]).0.is_some()).collect();
        let numbers: usize = self.rows().map(|row| row.numbers).sum();
        let is_named = known.len() > 1;

        let is_even = |row: &&Split| {
            width > 1 && row.cells.len() == width && (row.is_data() || row.looks_like_units())
        };
        let is_sound = |row: &&Split| {
            let mut measured = known.iter().filter_map(|&at| row.cells.get(at));
            measured.all(|text| cell::is_number(text) || cell::is_missing(text))
                && row.cells.iter().skip(width).all(|text| text.trim().is_empty())
        };
        let data = || self.rows().filter(|row| row.is_data());
        let sound = data().filter(is_sound).count();
        // Blanks also cut through names, as in "3C 66", and so can give even rows by chance.
        let is_marked = match self.separator {
            Separator::Blanks => false,
            Separator::Character(b',') => is_named,
            _ => numbers > 0,
        };
        // Tabs that only line the columns up leave names empty.
        let is_evident = matches!(self.separator, Separator::Character(_))
            && names.iter().skip(1).all(|name| !name.trim().is_empty())
            && 5 * sound >= 4 * data().count();
        let is_usable = is_named && numbers > 0;
        (
            is_usable,
            is_usable && is_evident,
            self.rows().filter(is_even).count(),
            is_named,
            if is_named { sound } else { 0 },
            is_marked,
            numbers,
        )
    }

    fn into_layout(self) -> Result<Layout, Message> {
        let Some(position) = self.header else { return self.without_header() };
        let header = &self.lines[position];
        let mut layout = Layout {
            separator: self.separator.clone(),
            columns: header.cells.iter().map(|name| Column::named(name.trim())).collect(),
            header: vec![header.cells.clone()],
            first_row: header.index + 1,
            notices: Vec::new(),
        };
        if let Some(units) = self.lines.get(position + 1).filter(|line| self.is_units_row(line)) {
            layout.first_row = units.index + 1;
            layout.header.push(units.cells.clone());
            let lines_up =
                self.separator != Separator::Blanks || units.cells.len() == header.cells.len();
            if !lines_up {
                return Err(Message::new(format!(
                    "The units in line {} do not line up with the names. Write - for a column without a unit.",
                    self.head[units.index].number
                )));
            }
            for (column, unit) in layout.columns.iter_mut().zip(&units.cells) {
                column.unit = Stated::declared(unit).or(column.unit.take());
            }
        }
        if self.has_row_labels(header) {
            layout.columns.insert(0, Column::named(""));
            layout.notices.push(Message::new(
                "The header is one name short, so the first cell of each row is taken as its label. \
                 If another name is missing, add it to the header.",
            ));
        }
        Ok(layout)
    }

    /// VizieR puts a rule under the units, whatever they are.
    fn is_units_row(&self, line: &Split) -> bool {
        let above_rule =
            self.head.get(line.index + 1).is_some_and(|next| cell::is_rule(&next.text));
        let is_prose = line.commented && line.cells.len() != self.width && line.words() > 0;
        !is_prose && (line.looks_like_units() || above_rule && !line.commented && line.numbers == 0)
    }

    fn has_row_labels(&self, header: &Split) -> bool {
        let rows = self.lines.iter().filter(|line| line.index > header.index && line.is_data());
        let rows = rows.map(|line| (self.head[line.index].text.as_str(), &line.cells[..]));
        self.width == header.cells.len() + 1
            && row_labels::are_present(&header.cells, &rows.collect::<Vec<_>>())
    }

    fn without_header(self) -> Result<Layout, Message> {
        let first = self.lines.iter().find(|line| !line.commented);
        let first = first
            .filter(|_| self.width > 0)
            .ok_or(Message::new("The table has no rows of numbers."))?;
        Ok(Layout {
            columns: (1..=self.width)
                .map(|number| Column::named(&format!("col{number}")))
                .collect(),
            header: Vec::new(),
            first_row: first.index,
            notices: vec![Message::new("No header was found, so the columns are numbered.")],
            separator: self.separator,
        })
    }
}

/// A line without its comment mark; where cells are cut by position, the text stays in place.
pub(super) fn uncommented(line: &str, separator: &Separator) -> String {
    match (cell::comment(line), separator) {
        (None, _) => line.to_owned(),
        (Some(text), Separator::Character(_)) => text.to_owned(),
        (Some(text), _) => " ".repeat(line.len() - text.len()) + text,
    }
}

/// Between blanks, the `[%]` of `P [%]` is no column of its own.
fn attach_units(line: &mut Split) {
    line.cells.dedup_by(|cell, name| {
        let belongs = units::is_bracketed(cell);
        if belongs {
            *name += &format!(" {cell}");
        }
        belongs
    });
}

/// The largest of the most frequent values; zero if there are none.
fn most_usual(values: Vec<usize>) -> usize {
    let frequency = |value: usize| values.iter().filter(|&&other| other == value).count();
    values.iter().map(|&value| (frequency(value), value)).max().map_or(0, |(_, value)| value)
}
