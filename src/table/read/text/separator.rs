//! Tries each separator on a table's first lines, and finds the header under the likeliest.

use super::comments::{self, uncommented};
use super::shape::CutLine;
use super::split::{self, Separator, Splitter};
use crate::table::notation::{names, values};
use crate::table::read::arrangement::{Arrangement, Delimiter, HeaderLine};
use crate::table::read::lines::Line;

/// How many lines with numbers each separator is tried on.
const TRIAL_ROWS: usize = 100;

/// The table as one separator would have it.
pub(super) struct SeparatorGuess<'a> {
    pub(super) head: &'a [Line],
    pub(super) separator: Separator,
    pub(super) lines: Vec<CutLine>,
    /// The most usual number of cells in a row.
    pub(super) width: usize,
    /// Positions in `lines`.
    pub(super) header: Option<usize>,
    first_data: usize,
}

impl<'a> SeparatorGuess<'a> {
    /// If a line is chosen as the header, `head` starts with it.
    pub(super) fn best(head: &'a [Line], chosen: Arrangement) -> Self {
        let with = |separator| Self::new(head, separator, chosen.header);
        let blanks = match chosen.separator {
            Some(Delimiter::Character(byte)) => return with(Separator::Character(byte)),
            Some(Delimiter::Blanks) => return with(Separator::Blanks),
            Some(Delimiter::Aligned) => {
                return with(Separator::Aligned(with(Separator::Blanks).starts()));
            }
            None => with(Separator::Blanks),
        };
        let aligned = blanks.aligned(&with);
        let tab = with(Separator::Character(b'\t'));
        let tabs = tab.is_ragged().then(|| with(Separator::Tabs));
        let by_character = b";|,".iter().map(|&byte| with(Separator::Character(byte)));
        let trials =
            [tab].into_iter().chain(tabs).chain(by_character).chain([blanks]).chain(aligned);
        let best =
            trials.reduce(|best, next| if next.merit() > best.merit() { next } else { best });
        best.expect("there are separators to try")
    }

    fn new(head: &'a [Line], separator: Separator, header: Option<HeaderLine>) -> Self {
        let mut splitter = Splitter::new(separator.clone());
        let mut lines: Vec<CutLine> = Vec::new();
        let mut data_lines = 0;
        for (index, line) in head.iter().enumerate() {
            let commented = comments::comment_beside(&line.text, &separator).is_some();
            let text = uncommented(&line.text, &separator);
            if data_lines < TRIAL_ROWS && !comments::is_filler(&text) {
                let mut cells = splitter.split(&text);
                if let Some(remark) = cells.iter().skip(1).position(|text| text == "#")
                    && separator == Separator::Blanks
                {
                    cells.truncate(remark + 1);
                }
                let is_header = index == 0 && matches!(header, Some(HeaderLine::At(_)));
                let numbers =
                    cells.iter().filter(|text| !is_header && values::is_number(text)).count();
                let mut split =
                    CutLine { index, commented, cells, numbers, is_units: false, is_recut: false };
                split.is_units = split.holds_units_of(lines.last());
                lines.push(split);
                data_lines += usize::from(!commented && numbers > 0);
            }
        }
        let data = || lines.iter().filter(|line| line.is_data());
        let width = most_usual(data().map(|line| line.cells.len()).collect());
        let numbers = most_usual(data().map(|line| line.numbers).collect());
        // A title such as "Night 3" has a number too, but is not shaped like the rows.
        let is_typical =
            |line: &CutLine| line.is_data() && line.cells.len() == width && line.numbers >= numbers;
        let first_data = lines.iter().position(is_typical).unwrap_or(lines.len());
        for position in 0..first_data {
            let (above, rest) = lines.split_at_mut(position);
            let line = &mut rest[0];
            line.fit_to(&uncommented(&head[line.index].text, &separator), width, &separator);
            if line.is_recut || above.last().is_some_and(|above| above.is_recut) {
                line.is_units = line.holds_units_of(above.last());
            }
        }
        let mut trial = Self { head, separator, lines, width, header: None, first_data };
        trial.header = match header {
            None => trial.find_header(),
            Some(HeaderLine::At(_)) => trial.lines.first().map(|_| 0),
            Some(HeaderLine::None) => None,
        };
        trial
    }

    fn find_header(&self) -> Option<usize> {
        // Between blanks, `3.0 ± 1.0` makes three cells for one name.
        let first_row = self.lines.get(self.first_data).map_or(&[][..], |line| &line.cells);
        let marks =
            first_row.iter().filter(|text| values::ERROR_MARKS.contains(&text.as_str())).count();
        let joined_width = self.width.saturating_sub(2 * marks);
        let candidates = self.lines[..self.first_data].iter().enumerate();
        let ranked = candidates
            .filter(|(_, line)| line.words() > line.numbers && !line.is_units)
            .filter_map(|(position, line)| {
                let fits = [self.width, joined_width].iter().any(|&width| {
                    line.cells.len().abs_diff(width) <= 1 && 2 * line.words() >= width
                });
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

    /// The lines below the header that are neither comments nor rules.
    fn row_texts(&self) -> Vec<&str> {
        let below = &self.head[self.header.map_or(0, |position| self.lines[position].index + 1)..];
        let is_row = |row: &&str| {
            comments::comment_beside(row, &self.separator).is_none() && !comments::is_filler(row)
        };
        below.iter().map(|line| line.text.as_str()).filter(is_row).collect()
    }

    /// Where the columns start if they line up. Without a header, the first row shows them.
    fn starts(&self) -> Vec<usize> {
        let rows = self.row_texts();
        let header =
            self.header.map(|position| self.head[self.lines[position].index].text.as_str());
        let names = header.or(rows.first().copied()).unwrap_or_default();
        split::aligned_starts(&uncommented(names, &Separator::Blanks), &rows)
    }

    /// The same lines cut by position, if they line up and that gives other cells than blanks do.
    fn aligned(&self, with: &dyn Fn(Separator) -> Self) -> Option<Self> {
        let (header, rows) = (&self.lines[self.header?], self.row_texts());
        let has = |mark| rows.iter().any(|row| row.contains(mark));
        let is_even = self.rows().all(|row| row.cells.len() == header.cells.len());
        if header.is_recut || has('\t') || has('"') && is_even {
            return None;
        }
        let aligned = with(Separator::Aligned(self.starts()));
        // Lines that only happen to share a gap leave several names in one column.
        let own = &aligned.lines[aligned.header?];
        let is_apart = own.cells.len() >= header.cells.len()
            || own.known_names() >= header.known_names().max(2);
        let is_same = self.rows().map(|row| &row.cells).eq(aligned.rows().map(|row| &row.cells));
        // Short lines often share their gaps by chance, with the names set off by the comment mark.
        let is_empty = |at: usize| aligned.rows().all(|row| row.cells[at].is_empty());
        let is_shifted = own.commented && own.cells[0].is_empty()
            || (0..own.cells.len())
                .any(|at| names::interpret(&own.cells[at]).0.is_some() && is_empty(at));
        (is_apart && !(is_even && (is_same || is_shifted))).then_some(aligned)
    }

    /// Whether the rows miss the header's columns, as when short names are followed by more tabs.
    fn is_ragged(&self) -> bool {
        let is_blank = |cell: &String| cell.trim().is_empty();
        let length = |cells: &[String]| {
            cells.iter().rposition(|cell| !is_blank(cell)).map_or(0, |at| at + 1)
        };
        let Some(names) = self.header.map(|position| &self.lines[position].cells) else {
            return false;
        };
        let width = length(names);
        let has_gap = names[..width].iter().skip(1).any(is_blank);
        self.rows()
            .filter(|row| row.is_data())
            .any(|row| length(&row.cells) > width || has_gap && row.cells.len() < width)
    }

    fn rows(&self) -> impl Iterator<Item = &CutLine> {
        let below = &self.lines[self.header.map_or(0, |position| position + 1)..];
        below.iter().filter(|line| !line.commented)
    }

    fn merit(&self) -> Merit {
        let names = self.header.map_or(&[][..], |position| &self.lines[position].cells);
        let width = if names.is_empty() { self.width } else { names.len() };
        let known: Vec<usize> =
            (0..names.len()).filter(|&at| names::interpret(&names[at]).0.is_some()).collect();
        let has_errors = self.rows().any(|row| {
            values::ERROR_MARKS.iter().any(|mark| self.head[row.index].text.contains(mark))
        });
        let is_named = known.len() + usize::from(has_errors) > 1;
        let numbers = self.rows().map(|row| row.numbers).sum();
        let is_even = |row: &&CutLine| {
            width > 1 && row.cells.len() == width && (row.is_data() || row.is_units)
        };
        let is_sound = |row: &&CutLine| {
            let mut measured = known.iter().filter_map(|&at| row.cells.get(at));
            is_named
                && measured.all(|text| values::is_number(text) || values::is_missing(text))
                && row.cells.iter().skip(width).all(|text| text.trim().is_empty())
        };
        let data = || self.rows().filter(|row| row.is_data());
        let sound_rows = data().filter(is_sound).count();
        // Tabs that only line the columns up leave names empty.
        let is_delimited = self.separator.delimiter().is_some()
            && names.iter().skip(1).all(|name| !name.trim().is_empty());
        Merit {
            is_usable: is_named && numbers > 0,
            is_evident: is_delimited && sound_rows > 0 && 5 * sound_rows >= 4 * data().count(),
            even_rows: self.rows().filter(is_even).count(),
            is_named,
            sound_rows,
            keeps_blanks: match self.separator {
                Separator::Blanks => false,
                Separator::Character(b',') => is_named,
                _ => numbers > 0,
            },
            numbers,
        }
    }
}

/// What speaks for a separator, weightiest first. Splitting at blanks also cuts through names such
/// as "3C 66", and can so give even rows and many numbers by chance.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    is_usable: bool,
    /// A delimiter that suits nearly every row.
    is_evident: bool,
    even_rows: usize,
    /// The header names enough quantities for a measurement.
    is_named: bool,
    /// Rows with a number, or nothing, under each of those.
    sound_rows: usize,
    keeps_blanks: bool,
    numbers: usize,
}

/// The largest of the most frequent values; zero if there are none.
fn most_usual(counts: Vec<usize>) -> usize {
    let frequency = |value: usize| counts.iter().filter(|&&other| other == value).count();
    counts.iter().map(|&value| (frequency(value), value)).max().map_or(0, |(_, value)| value)
}
