//! A table's separator, columns and units, from its first lines.

use super::separator::SeparatorGuess;
use super::shape::CutLine;
use super::split::Separator;
use super::{comments, numbered, row_labels};
use crate::table::read::arrangement::{Arrangement, HeaderLine};
use crate::table::read::error::ReadError;
use crate::table::read::lines::Line;
use crate::table::read::table::Column;

pub(super) struct TextLayout {
    pub(super) separator: Separator,
    pub(super) columns: Vec<Column>,
    /// The cells of the header and of the row of units, to know them when they come again.
    pub(super) header: Vec<Vec<String>>,
    /// The index of the first line after them.
    pub(super) first_row: usize,
    pub(super) has_names: bool,
    pub(super) header_line: HeaderLine,
    pub(super) notices: Vec<String>,
}

impl TextLayout {
    pub(super) fn guess(head: &[Line], chosen: Arrangement) -> Result<Self, ReadError> {
        if chosen.header.is_none()
            && let Some((mut columns, end)) = numbered::columns(head)
            && let Ok(below) = SeparatorGuess::best(&head[end..], chosen).into_layout()
            && !below.has_names
            && (columns.len()..2 * columns.len()).contains(&below.columns.len())
        {
            let mut notices = Vec::new();
            if columns.len() < below.columns.len() {
                notices
                    .push(format!("The comments name only the first {} columns.", columns.len()));
            }
            columns.resize(below.columns.len(), Column::default());
            return Ok(Self {
                columns,
                first_row: end + below.first_row,
                has_names: true,
                notices,
                ..below
            });
        }
        SeparatorGuess::best(head, chosen).into_layout()
    }
}

impl SeparatorGuess<'_> {
    pub(super) fn into_layout(self) -> Result<TextLayout, ReadError> {
        let Some(position) = self.header else { return self.without_header() };
        let header = &self.lines[position];
        let mut layout = TextLayout {
            separator: self.separator.clone(),
            columns: header.cells.iter().map(|name| Column::named(name.trim())).collect(),
            header: vec![header.cells.clone()],
            first_row: header.index + 1,
            notices: Vec::new(),
            has_names: true,
            header_line: HeaderLine::At(self.head[header.index].number),
        };
        if let Some(units) = self.lines.get(position + 1).filter(|line| self.is_units_row(line)) {
            layout.first_row = units.index + 1;
            layout.header.push(units.cells.clone());
            let lines_up = !matches!(self.separator, Separator::Blanks | Separator::Tabs)
                || units.cells.len() == header.cells.len();
            if !lines_up {
                return Err(ReadError::new(format!(
                    "The units in line {} do not line up with the names. Write - for a column without a unit.",
                    self.head[units.index].number
                )));
            }
            for (column, unit) in layout.columns.iter_mut().zip(&units.cells) {
                column.unit = unit.trim().into();
            }
        }
        if self.has_row_labels(header) {
            layout.columns.insert(0, Column::named(""));
            layout.notices.push(
                "The header is one name short, so the first cell of each row is taken as its label. \
                 If another name is missing, add it to the header.".into());
        }
        Ok(layout)
    }

    /// VizieR puts a rule under the units, whatever they are.
    fn is_units_row(&self, line: &CutLine) -> bool {
        let above_rule =
            self.head.get(line.index + 1).is_some_and(|next| comments::is_rule(&next.text));
        let is_prose = line.commented && line.cells.len() != self.width && line.words() > 0;
        !is_prose && (line.is_units || above_rule && !line.commented && line.numbers == 0)
    }

    fn has_row_labels(&self, header: &CutLine) -> bool {
        let rows = self.lines.iter().filter(|line| line.index > header.index && line.is_data());
        let rows = rows.map(|line| (self.head[line.index].text.as_str(), &line.cells[..]));
        self.width == header.cells.len() + 1
            && row_labels::are_present(&header.cells, &rows.collect::<Vec<_>>())
    }

    fn without_header(self) -> Result<TextLayout, ReadError> {
        let first = self.lines.iter().find(|line| !line.commented);
        let first = first
            .filter(|_| self.width > 0)
            .ok_or(ReadError::new("The table has no rows of numbers."))?;
        Ok(TextLayout {
            columns: (1..=self.width).map(|number| Column::named(format!("col{number}"))).collect(),
            header: Vec::new(),
            first_row: first.index,
            notices: vec!["No header was found, so the columns are numbered.".into()],
            has_names: false,
            header_line: HeaderLine::None,
            separator: self.separator,
        })
    }
}
