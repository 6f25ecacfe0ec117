//! The header of one part of a FITS file.

use std::collections::BTreeMap;
use std::io::Read;

use crate::table::read::bytes::encoding;
use crate::table::read::error::ReadError;

pub(super) const BLOCK_BYTES: u64 = 2880;
pub(super) const EXTENSION: &[u8] = b"XTENSION=";
const CARD_BYTES: usize = 80;
const MAX_CARDS: usize = 100_000;

pub(super) struct FitsHeader {
    /// The primary header has the number 0.
    pub(super) number: usize,
    /// The value and the comment of each keyword.
    cards: BTreeMap<String, (String, String)>,
    pub(super) bytes: u64,
}

impl FitsHeader {
    /// Nothing if no further extension starts here.
    pub(super) fn read(bytes: &mut dyn Read, number: usize) -> Result<Option<Self>, ReadError> {
        let mut header = Self { number, cards: BTreeMap::new(), bytes: 0 };
        let mut last_keyword = String::new();
        while header.bytes < (MAX_CARDS * CARD_BYTES) as u64 {
            let mut block = Vec::with_capacity(BLOCK_BYTES as usize);
            bytes.take(BLOCK_BYTES).read_to_end(&mut block)?;
            let is_extension =
                block.iter().zip(EXTENSION).all(|(found, expected)| found == expected);
            if header.bytes == 0 && number > 0 && (block.is_empty() || !is_extension) {
                return Ok(None);
            }
            header.bytes += BLOCK_BYTES;
            for card in block.as_chunks::<CARD_BYTES>().0 {
                if card.starts_with(b"END     ") {
                    return Ok(Some(header));
                }
                if card[..8].iter().any(|byte| !(b' '..=b'~').contains(byte)) {
                    return Err(header.damaged("has no END"));
                }
                header.take_card(card, &mut last_keyword);
            }
            if block.len() < BLOCK_BYTES as usize {
                return Err(ReadError::cut_short(
                    "FITS file",
                    &format!("inside {}", title(number)),
                ));
            }
        }
        Err(ReadError::past_limit("A FITS header", MAX_CARDS, "cards"))
    }

    fn take_card(&mut self, card: &[u8], last_keyword: &mut String) {
        let (keyword, rest) =
            (encoding::decode(card[..8].trim_ascii()), encoding::decode(&card[8..]));
        let (keyword, rest) = match keyword.as_str() {
            "CONTINUE" => {
                if let Some((value, _)) = self.cards.get_mut(last_keyword)
                    && value.ends_with('&')
                {
                    value.pop();
                    *value += &value_and_comment(&rest).0;
                }
                return;
            }
            "COMMENT" | "HISTORY" | "" => return,
            "HIERARCH" => rest.split_once('=').unwrap_or_default(),
            keyword => match rest.strip_prefix('=') {
                Some(rest) => (keyword, rest),
                None => return,
            },
        };
        *last_keyword = keyword.trim().to_ascii_uppercase();
        self.cards.entry(last_keyword.clone()).or_insert(value_and_comment(rest));
    }

    /// Empty if the keyword is absent.
    pub(super) fn text(&self, keyword: &str) -> &str {
        self.cards.get(keyword).map_or("", |(value, _)| value.trim())
    }

    pub(super) fn comment(&self, keyword: &str) -> &str {
        self.cards.get(keyword).map_or("", |(_, comment)| comment)
    }

    pub(super) fn count(&self, keyword: &str) -> Result<u64, ReadError> {
        self.text(keyword).parse().map_err(|_| self.invalid(keyword))
    }

    pub(super) fn real(&self, keyword: &str, default: f64) -> Result<f64, ReadError> {
        match self.text(keyword) {
            "" => Ok(default),
            text => {
                let value = text.replace(['D', 'd'], "E").parse().ok();
                value.filter(|value: &f64| value.is_finite()).ok_or_else(|| self.invalid(keyword))
            }
        }
    }

    /// Without the padding that fills the last block.
    pub(super) fn data_bytes(&self) -> Result<u64, ReadError> {
        let bits = self.text("BITPIX").parse::<i8>().map_err(|_| self.invalid("BITPIX"))?;
        let axes = self.count("NAXIS")?;
        let mut values = u64::from(axes > 0);
        // Random groups, which old interferometers wrote, have an empty first axis.
        for axis in 1 + u64::from(self.text("GROUPS") == "T")..=axes {
            values = values.saturating_mul(self.count(&format!("NAXIS{axis}"))?);
        }
        let group = values.saturating_add(self.count("PCOUNT").unwrap_or(0));
        let values = group.saturating_mul(self.count("GCOUNT").unwrap_or(1));
        Ok(values.saturating_mul(u64::from(bits.unsigned_abs() / 8)))
    }

    /// Those that describe no single column.
    pub(super) fn keywords(&self) -> impl Iterator<Item = (String, String)> {
        let is_of_column = |keyword: &str| {
            keyword.starts_with('T') && keyword.ends_with(|c: char| c.is_ascii_digit())
        };
        let cards = self.cards.iter().filter(move |(keyword, _)| !is_of_column(keyword));
        cards.map(|(keyword, (value, _))| (keyword.clone(), value.clone()))
    }

    pub(super) fn invalid(&self, keyword: &str) -> ReadError {
        self.damaged(&format!("has no valid {keyword}"))
    }

    pub(super) fn damaged(&self, fault: &str) -> ReadError {
        ReadError::damaged("FITS file", &format!("{} {fault}", title(self.number)))
    }
}

fn title(number: usize) -> String {
    match number {
        0 => "the primary header".into(),
        _ => format!("the header of extension {number}"),
    }
}

fn value_and_comment(field: &str) -> (String, String) {
    let Some(mut rest) = field.trim_start().strip_prefix('\'') else {
        let (value, comment) = field.split_once('/').unwrap_or((field, ""));
        return (value.trim().into(), comment.trim().into());
    };
    let mut value = String::new();
    loop {
        let (piece, after) = rest.split_once('\'').unwrap_or((rest, ""));
        value += piece;
        let Some(more) = after.strip_prefix('\'') else {
            let (_, comment) = after.split_once('/').unwrap_or_default();
            return (value.trim_end().into(), comment.trim().into());
        };
        value.push('\'');
        rest = more;
    }
}
