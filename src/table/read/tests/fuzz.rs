//! Damaged files of every format: each is refused in words, or read into rows of the right shape.

use super::bad_files::{WORKBOOK, zip};
use super::*;
use crate::tests::random::{Random, cases};

/// Set apart by `~`: what has a meaning in some format.
const PIECES: &str = "0~1~9~-~-1~99999999999999999999~4294967295~1e999~.~ ~\t~\n~\r~\0~é~𝜎~\"~'~#~%~|~,~:~*~?=~[~]~\
    {~}~\\~&~$~^~_~<~>~/~=~x~A~E~D~10-~\\\\~\\multicolumn{3}{c}~\\begin{tabular}~@{.}~#1~*a~&a ~\n# - ~\n-----\n~\
    <TR>~</TD>~<FIELD datatype=\"bit\"/>~ arraysize=\"0\"~&#0;~<c><v>1</v></c>~<row/>";

impl Random {
    fn damage(&mut self, bytes: &[u8]) -> Vec<u8> {
        let pieces: Vec<_> = PIECES.split('~').collect();
        let mut bytes = bytes.to_vec();
        // FITS would be refused at once if its cards moved.
        let keeps_length = bytes.starts_with(b"SIMPLE");
        for _ in 0..=self.below(4) {
            // Numbers matter most, and padding least.
            let wanted = self.pick(&[u8::is_ascii_digit, u8::is_ascii_graphic, |_: &u8| true]);
            let mut places = (0..100).map(|_| self.below(bytes.len() + 1));
            let start = places.find(|&at| bytes.get(at).is_some_and(wanted)).unwrap_or(0);
            let piece = match self.below(8) {
                0 => vec![self.below(256) as u8],
                1 => bytes[start - self.below(start.min(80) + 1)..start].to_vec(),
                2 => Vec::new(),
                _ => self.pick(&pieces).into(),
            };
            let removed = if keeps_length { piece.len() } else { self.pick(&[0, 1, 1, 3, 30]) };
            bytes.splice(start..bytes.len().min(start + removed), piece);
        }
        bytes
    }
}

/// `open` makes a damaged document. Both outcomes must be common, or the test would show little.
fn fuzz(name: &str, open: &dyn Fn(&mut Random) -> Result<Document, ReadError>) {
    let (count, mut random, mut read) = (cases(300), Random::new(11), 0);
    for case in 0..count {
        match open(&mut random).and_then(read_document) {
            Err(error) => assert!(error.text.len() > 15, "{name}, case {case}: {error:?}"),
            Ok(tables) => {
                read += 1;
                for Whole { heading: Heading { columns, .. }, rows, .. } in tables {
                    let mut related = columns.iter().filter_map(|column| column.relation);
                    assert!(related.all(|(_, other)| other < columns.len()), "{name}, case {case}");
                    for row in rows {
                        assert_eq!(row.cells.len(), columns.len(), "{name}, case {case}");
                        assert!(
                            row.cells.iter().filter_map(Cell::number).all(f64::is_finite),
                            "{name}, case {case}"
                        );
                    }
                }
            }
        }
    }
    assert!(read > count / 30, "{name}: only {read} of {count} were read");
}

#[test]
fn damaged_files_neither_panic_nor_lose_their_shape() {
    let joined = cds::README.to_owned() + cds::ROWS;
    let texts =
        [written::VOTABLE, written::ECSV, written::IPAC, written::VIZIER, latex::PAPER, &joined];
    let written =
        FIXTURES.iter().copied().filter(|(name, _)| !name.ends_with("gz") && *name != "image.fits");
    for (name, bytes) in written.chain(texts.map(|text| (&text[..12], text.as_bytes()))) {
        fuzz(name, &|random| {
            Document::new(source(random.damage(bytes)), "", None, Default::default())
        });
    }
}

#[test]
fn damage_behind_a_checksum_does_no_harm_either() {
    fuzz("gzip", &|random| {
        let inner = random.damage(fixture("extensions.fits"));
        let packed = if random.below(2) == 0 { gzip(&inner) } else { random.damage(&gzip(&inner)) };
        Document::new(source(packed), "", None, Default::default())
    });
    for (index, (name, xml)) in WORKBOOK.into_iter().enumerate() {
        fuzz(name, &|random| {
            let damaged = random.damage(xml.as_bytes());
            let mut parts = WORKBOOK.map(|(path, xml)| (path, xml.as_bytes()));
            parts[index].1 = &damaged;
            Document::new(source(zip(&parts)), "", None, Default::default())
        });
    }
}

#[test]
fn a_damaged_readme_does_no_harm() {
    fuzz("ReadMe", &|random| {
        let readme = ReadMe {
            source: source(random.damage(cds::README.as_bytes())),
            is_chosen: random.below(2) == 0,
        };
        Document::new(
            source(random.damage(cds::ROWS.as_bytes())),
            "stars.dat",
            Some(readme),
            Default::default(),
        )
    });
}
