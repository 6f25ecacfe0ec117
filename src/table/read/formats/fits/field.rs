//! Where a column's value lies in a row, and how it is stored.

use std::ops::Range;

use super::header::FitsHeader;
use crate::table::read::bytes::encoding;
use crate::table::read::cell::{Cell, Number};
use crate::table::read::error::ReadError;
use crate::table::read::formats::common::binary::{self, Scalar};

#[derive(Clone)]
pub(super) struct FitsField {
    pub(super) bytes: Range<usize>,
    storage: Encoding,
    null: String,
    scale: f64,
    zero: f64,
}

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Binary(Scalar),
    Bit,
    Text,
    /// A number in an ASCII table, with the decimals that it has if it shows no point.
    Digits(Option<i32>),
    /// An array, a complex number, or nothing at all.
    Unread,
}

impl FitsField {
    /// Column `number` of a binary table, which starts at this byte of the row.
    pub(super) fn binary(
        header: &FitsHeader,
        number: u64,
        start: usize,
    ) -> Result<Self, ReadError> {
        let keyword = format!("TFORM{number}");
        let invalid = || header.invalid(&keyword);
        let form = header.text(&keyword);
        let (repeat, code) =
            form.split_at(form.find(|c: char| !c.is_ascii_digit()).ok_or_else(invalid)?);
        let repeat: usize =
            if repeat.is_empty() { 1 } else { repeat.parse().map_err(|_| invalid())? };
        let scalar = |scalar: Scalar| {
            let storage = if repeat == 1 { Encoding::Binary(scalar) } else { Encoding::Unread };
            (storage, repeat.saturating_mul(scalar.size()))
        };
        let has_axes = header.text(&format!("TDIM{number}")).contains(',');
        let (storage, size) = match code.as_bytes()[0].to_ascii_uppercase() {
            b'L' => scalar(Scalar::Logical),
            b'B' => scalar(Scalar::Byte),
            b'I' => scalar(Scalar::Short),
            b'J' => scalar(Scalar::Int),
            b'K' => scalar(Scalar::Long),
            b'E' => scalar(Scalar::Single),
            b'D' => scalar(Scalar::Double),
            b'A' => (if has_axes { Encoding::Unread } else { Encoding::Text }, repeat),
            b'X' => {
                (if repeat == 1 { Encoding::Bit } else { Encoding::Unread }, repeat.div_ceil(8))
            }
            b'C' | b'P' => (Encoding::Unread, repeat.saturating_mul(8)),
            b'M' | b'Q' => (Encoding::Unread, repeat.saturating_mul(16)),
            _ => return Err(invalid()),
        };
        Self::new(header, number, start..start.saturating_add(size), storage)
    }

    pub(super) fn ascii(header: &FitsHeader, number: u64) -> Result<Self, ReadError> {
        let (form, position) = (format!("TFORM{number}"), format!("TBCOL{number}"));
        let invalid = || header.invalid(&form);
        let (code, sizes) = header.text(&form).split_at_checked(1).ok_or_else(invalid)?;
        let (width, decimals) = sizes.split_once('.').unwrap_or((sizes, "0"));
        let storage = match code {
            "A" => Encoding::Text,
            "I" => Encoding::Digits(None),
            "F" | "E" | "D" => {
                Encoding::Digits(Some(decimals.parse::<u8>().map_err(|_| invalid())?.into()))
            }
            _ => return Err(invalid()),
        };
        let start =
            header.text(&position).parse::<usize>().ok().and_then(|first| first.checked_sub(1));
        let start = start.ok_or_else(|| header.invalid(&position))?;
        let end = start.saturating_add(width.parse().map_err(|_| invalid())?);
        Self::new(header, number, start..end, storage)
    }

    fn new(
        header: &FitsHeader,
        number: u64,
        bytes: Range<usize>,
        storage: Encoding,
    ) -> Result<Self, ReadError> {
        let null = header.text(&format!("TNULL{number}")).into();
        let scale = header.real(&format!("TSCAL{number}"), 1.0)?;
        Ok(Self { bytes, storage, null, scale, zero: header.real(&format!("TZERO{number}"), 0.0)? })
    }

    pub(super) fn is_read(&self) -> bool {
        self.storage != Encoding::Unread
    }

    pub(super) fn holds_reals(&self) -> bool {
        use Encoding::{Binary, Digits};
        matches!(self.storage, Binary(Scalar::Single | Scalar::Double) | Digits(Some(_)))
            || self.scale != 1.0
    }

    pub(super) fn cell(&self, row: &[u8]) -> Cell {
        let bytes = &row[self.bytes.clone()];
        match self.storage {
            Encoding::Binary(scalar) => self.physical(scalar.decode(bytes, self.null.parse().ok())),
            Encoding::Bit => Cell::Number(Number::Integer((bytes[0] >> 7).into())),
            _ if bytes.trim_ascii() == self.null.as_bytes() => Cell::EMPTY,
            Encoding::Digits(decimals) => {
                self.physical(fortran_number(bytes, decimals.unwrap_or(0)))
            }
            Encoding::Text | Encoding::Unread => binary::string(bytes),
        }
    }

    fn physical(&self, stored: Cell) -> Cell {
        let Cell::Number(number) = &stored else { return stored };
        let value = || self.zero + self.scale * number.value();
        match number {
            _ if self.scale == 1.0 && self.zero == 0.0 => stored,
            // This is how FITS stores integers without a sign.
            Number::Integer(integer)
                if self.scale == 1.0 && self.zero.fract() == 0.0 && self.zero.abs() < 1e30 =>
            {
                Cell::Number(Number::Integer(integer + self.zero as i128))
            }
            Number::Double(_) => Cell::double(value()),
            _ => Cell::scaled(value()),
        }
    }
}

/// Fortran may write D for E, or no letter at all, and may leave the decimal point to the format.
fn fortran_number(bytes: &[u8], decimals: i32) -> Cell {
    let written = encoding::decode(bytes.trim_ascii());
    let mut text = written.to_ascii_uppercase().replace('D', "E");
    if let Some(sign) = text.rfind(['+', '-']).filter(|&at| at > 0 && !text.contains('E')) {
        text.insert(sign, 'E');
    }
    match Cell::parse(&text) {
        Cell::Number(number) if decimals > 0 && !text.contains('.') => {
            Cell::scaled(number.value() / 10_f64.powi(decimals))
        }
        Cell::Text(_) => Cell::string(&written),
        cell => cell,
    }
}
