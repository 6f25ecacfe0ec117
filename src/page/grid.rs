//! Readings as a grid of cells to type or paste into. The lists in the link are its columns.

use std::io::Cursor;

use crate::choices::Noise;
use crate::key::Key;
use crate::measurement::forms::Setup;
use crate::table::mapping::RowsHold;
use crate::table::read::{Document, Row, Source};
use crate::table::{Message, Options, Plan, Reader};
use crate::text::inputs::Inputs;
use crate::text::list::{self, EMPTY, MAX_READINGS};
use crate::text::number;

/// Made-up readings to try, with their names.
pub(crate) const EXAMPLES: [(&str, &[(Key, &str)]); 2] = [
    (
        "Plate, two beams",
        &[
            (Key::PlateAngle, "0 22.5 45 67.5 90 112.5 135 157.5"),
            (Key::Ordinary, "17542 21282 20497 19054 20431 20025 19402 19903"),
            (Key::Extraordinary, "16894 18816 18867 18462 19631 18102 17710 19615"),
            (Key::Noise, "photons"),
        ],
    ),
    (
        "Polarizer, one beam",
        &[
            (Key::AnalyserAngle, "0 15 30 45 60 75 90 105 120 135 150 165"),
            (Key::Reading, "255 314 334 336 302 236 180 102 82 81 119 186"),
        ],
    ),
];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Grid {
    pub(crate) setup: Setup,
    /// The last is always empty, to type a new reading into.
    pub(crate) rows: Vec<GridRow>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct GridRow {
    /// One for each of the setup's keys.
    pub(crate) cells: Vec<String>,
    pub(crate) is_used: bool,
}

impl Grid {
    pub(crate) fn of(inputs: &Inputs) -> Self {
        let setup = inputs.setup();
        let lists: Vec<_> =
            setup.keys().map(|key| list::cells(inputs.get(key).unwrap_or_default())).collect();
        let row = |at: usize| {
            let mut cells: Vec<_> =
                lists.iter().map(|list| list.get(at).copied().unwrap_or(EMPTY)).collect();
            let left_out = list::left_out(cells[0]);
            cells[0] = left_out.unwrap_or(cells[0]);
            let cells = cells
                .into_iter()
                .map(|cell| if cell == EMPTY { "" } else { cell }.into())
                .collect();
            GridRow { cells, is_used: left_out.is_none() }
        };
        Self { setup, rows: (0..=lists.iter().map(Vec::len).max().unwrap_or(0)).map(row).collect() }
    }

    fn write(mut self, inputs: &mut Inputs) {
        while self.rows.pop_if(|row| row.cells.iter().all(String::is_empty)).is_some() {}
        for (column, key) in self.setup.keys().enumerate() {
            let cell = |row: &GridRow| {
                let text: String =
                    row.cells[column].split(|c: char| c.is_whitespace() || c == ';').collect();
                let text = if list::cells(&text).len() == 1 { &text } else { EMPTY };
                if column == 0 && !row.is_used { format!("({text})") } else { text.into() }
            };
            inputs.set(key, self.rows.iter().map(cell).collect::<Vec<_>>().join(" "));
        }
    }
}

impl Inputs {
    pub(crate) fn setup(&self) -> Setup {
        Setup::of(self.keys(), self.noise().unwrap_or_default())
    }

    pub(crate) fn edit_grid(&mut self, change: impl FnOnce(&mut Vec<GridRow>)) {
        let mut grid = Grid::of(self);
        change(&mut grid.rows);
        grid.write(self);
    }

    /// The numbers stay, under the names of the new setup. Errors that are not used are kept too.
    pub(crate) fn set_up(&mut self, new: Setup) {
        let old = self.setup();
        let [own, other] =
            [old, new].map(|it| [Some(it.angle), Some(it.beams[0]), it.beams[0].error()]);
        for (from, to) in own.into_iter().flatten().zip(other.into_iter().flatten()) {
            if let Some(text) = self.get(from).map(str::to_owned) {
                self.retain(|key| key != from);
                self.set(to, text);
            }
        }
        self.retain(|key| {
            new.has_two_beams() || !matches!(key, Key::Extraordinary | Key::SigmaExtraordinary)
        });
        self.set(Key::Noise, new.noise.name());
        new.beams
            .iter()
            .filter(|&&key| !self.has(key))
            .collect::<Vec<_>>()
            .into_iter()
            .for_each(|&key| self.set(key, ""));
        self.edit_grid(|_| ());
    }

    /// Replaces the measurement.
    pub(crate) fn load_readings<T: Into<String>>(
        &mut self,
        lists: impl IntoIterator<Item = (Key, T)>,
    ) {
        self.retain(|key| !key.is_own());
        lists.into_iter().for_each(|(key, text)| self.set(key, text));
    }

    /// A table with a header replaces all readings. Bare numbers fill the cells from the given one on.
    pub(crate) fn paste(&mut self, text: &str, [row, column]: [usize; 2]) -> Result<(), String> {
        // Beside a decimal point, a comma parts two cells.
        let has_commas = text.contains('.') && text.contains(',');
        let lines: Vec<_> = text
            .lines()
            .filter(|line| !line.trim().is_empty())
            .take(2 * MAX_READINGS)
            .map(|line| cells_of(line, has_commas))
            .collect();
        let is_word =
            |cell: &&str| cell.starts_with(|c: char| c.is_alphabetic() || "#\"".contains(c));
        if lines.first().is_some_and(|cells| cells.iter().any(is_word)) {
            return self.paste_table(text).map_err(|message| message.text);
        }
        let (width, room) =
            (lines.iter().map(Vec::len).max().unwrap_or(0), self.setup().keys().count() - column);
        if row + lines.len() > MAX_READINGS {
            return Err(too_many().text);
        }
        if width > room {
            return Err(format!(
                "That is {width} columns, and there is room for {room}. Choose the beams and the errors first, or paste a header too."
            ));
        }
        self.edit_grid(|rows| {
            let empty = rows[rows.len() - 1].clone();
            // Every column from the first cell on is a new set of readings.
            let length = if [row, column] == [0, 0] && width == room {
                lines.len()
            } else {
                rows.len().max(row + lines.len())
            };
            rows.resize(length, empty);
            for (own, cells) in rows[row..].iter_mut().zip(lines) {
                own.cells[column..]
                    .iter_mut()
                    .zip(cells)
                    .for_each(|(cell, text)| *cell = text.into());
                own.is_used = true;
            }
        });
        Ok(())
    }

    fn paste_table(&mut self, text: &str) -> Result<(), Message> {
        let source = Source::seekable(Cursor::new(text.as_bytes().to_vec()));
        let mut reader =
            Reader::new(Document::new(source, "", None, Default::default())?.open(0)?)?;
        let mut options = Options { rows: RowsHold::Readings, ..Options::default() };
        // A column that is only called “angle” is of the kind that the grid has.
        let plan = Plan::new(&reader.sample, &options).or_else(|refusal| {
            options.columns.insert(self.setup().angle, Some(0));
            Plan::new(&reader.sample, &options).map_err(|_| refusal)
        })?;
        let mut rows = Vec::new();
        while let Some(row) = reader.next_row()?.filter(|_| rows.len() <= MAX_READINGS) {
            rows.push(row);
        }
        self.load_readings(lists(&plan, &rows).ok_or_else(too_many)?);
        Ok(())
    }
}

/// The readings in some rows of a table, as lists. A bad row is left out. None if they are too many.
pub(crate) fn lists(plan: &Plan, rows: &[Row]) -> Option<Vec<(Key, String)>> {
    let setup = plan.setup().filter(|_| rows.len() <= MAX_READINGS)?;
    let parsed: Vec<_> =
        rows.iter().map(|row| (plan.inputs(row), plan.parse(row).is_ok())).collect();
    let list = |key: Key| {
        let cell = |(inputs, is_good): &(Inputs, bool)| {
            let text = inputs
                .get(key)
                .filter(|text| number::parse(text).is_ok() && !text.contains(' '))
                .unwrap_or(EMPTY);
            if key == setup.angle && !is_good { format!("({text})") } else { text.into() }
        };
        (key, parsed.iter().map(cell).collect::<Vec<_>>().join(" "))
    };
    let noise = (setup.noise == Noise::Photons).then(|| (Key::Noise, setup.noise.name().into()));
    Some(setup.keys().map(list).chain(noise).collect())
}

/// A spreadsheet parts its cells by tabs, and a text file by semicolons, commas or blanks.
fn cells_of(line: &str, has_commas: bool) -> Vec<&str> {
    match ['\t', ';'].into_iter().find(|&mark| line.contains(mark)).or(has_commas.then_some(',')) {
        Some(mark) => line.trim_end().split(mark).map(str::trim).collect(),
        None => list::cells(line).into_iter().map(|cell| cell.trim_end_matches(',')).collect(),
    }
}

fn too_many() -> Message {
    Message::new(format!(
        "The calculator takes up to {MAX_READINGS} readings. Open more in the Table view."
    ))
}
