//! How a column's values are written, as text and in binary.

use std::io::{self, Read};

use encoding_rs::UTF_16BE;

use crate::table::read::bytes::encoding;
use crate::table::read::bytes::xml::Element;
use crate::table::read::cell::{Cell, Number};
use crate::table::read::error::ReadError;
use crate::table::read::formats::common::binary::{self, Scalar};
use crate::text::number::quoted;

#[derive(Clone)]
pub(super) struct VoField {
    kind: VoType,
    /// Of values in a cell, or in each of the groups that the row counts.
    count: u64,
    is_counted_in_row: bool,
    has_axes: bool,
    pub(super) null: Cell,
}

#[derive(Clone, Copy, PartialEq)]
enum VoType {
    Scalar(Scalar),
    Bit,
    Character,
    WideCharacter,
    /// With its size.
    Complex(u64),
}

impl VoField {
    pub(super) fn new(element: &Element) -> Result<Self, ReadError> {
        let invalid = |attribute: &str| {
            let (name, value) =
                (quoted(&element.attribute("name")), quoted(&element.attribute(attribute)));
            ReadError::damaged("VOTable", &format!("the field {name} has the {attribute} {value}"))
        };
        let datatype = element.attribute("datatype");
        let kind = match datatype.as_str() {
            "boolean" => VoType::Scalar(Scalar::Logical),
            "unsignedByte" => VoType::Scalar(Scalar::Byte),
            "short" => VoType::Scalar(Scalar::Short),
            "int" => VoType::Scalar(Scalar::Int),
            "long" => VoType::Scalar(Scalar::Long),
            "float" => VoType::Scalar(Scalar::Single),
            "double" => VoType::Scalar(Scalar::Double),
            "bit" => VoType::Bit,
            "char" | "string" | "" => VoType::Character,
            "unicodeChar" => VoType::WideCharacter,
            "floatComplex" => VoType::Complex(8),
            "doubleComplex" => VoType::Complex(16),
            _ => return Err(invalid("datatype")),
        };
        let size = element.attribute("arraysize");
        let mut axes: Vec<_> =
            size.split('x').map(str::trim).filter(|axis| !axis.is_empty()).collect();
        let has_axes = axes.len() > 1;
        let is_counted_in_row = axes.pop_if(|last| last.ends_with('*')).is_some();
        let count =
            axes.iter().try_fold(1_u64, |count, axis| count.checked_mul(axis.parse().ok()?));
        let count = count.ok_or_else(|| invalid("arraysize"))?;
        Ok(Self { kind, count, is_counted_in_row, has_axes, null: Cell::EMPTY })
    }

    /// Arrays and complex numbers are not.
    pub(super) fn is_read(&self) -> bool {
        match self.kind {
            VoType::Character | VoType::WideCharacter => !self.has_axes && self.count > 0,
            VoType::Scalar(_) | VoType::Bit => self.count == 1 && !self.is_counted_in_row,
            VoType::Complex(_) => false,
        }
    }

    pub(super) fn holds_reals(&self) -> bool {
        matches!(self.kind, VoType::Scalar(Scalar::Single | Scalar::Double))
    }

    pub(super) fn set_null(&mut self, text: &str) {
        self.null = match self.kind {
            VoType::Scalar(_) | VoType::Bit => self.number(text.trim()),
            _ => Cell::parse(text),
        };
    }

    pub(super) fn parse(&self, text: &str) -> Cell {
        let text = text.trim();
        self.unless_null(match self.kind {
            VoType::Scalar(Scalar::Logical) => binary::logical(text.bytes().next().unwrap_or(0)),
            VoType::Scalar(_) | VoType::Bit => self.number(text),
            _ => Cell::string(text),
        })
    }

    /// Hexadecimal digits give the bits of the integer: `0xFFFF` is −1 in a `short`.
    fn number(&self, text: &str) -> Cell {
        let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"));
        let Some(bits) = digits.and_then(|digits| u64::from_str_radix(digits, 16).ok()) else {
            return Cell::parse(text);
        };
        Cell::Number(Number::Integer(match self.kind {
            VoType::Scalar(Scalar::Short) if bits <= u16::MAX.into() => (bits as i16).into(),
            VoType::Scalar(Scalar::Int) if bits <= u32::MAX.into() => (bits as i32).into(),
            VoType::Scalar(Scalar::Long) => (bits as i64).into(),
            _ => bits.into(),
        }))
    }

    /// How many bytes the next value takes.
    pub(super) fn size(&self, bytes: &mut dyn Read) -> io::Result<u64> {
        let mut groups = 1_u32.to_be_bytes();
        if self.is_counted_in_row {
            bytes.read_exact(&mut groups)?;
        }
        let count = self.count.saturating_mul(u32::from_be_bytes(groups).into());
        Ok(match self.kind {
            VoType::Scalar(scalar) => count.saturating_mul(scalar.size() as u64),
            VoType::Bit => count.div_ceil(8),
            VoType::Character => count,
            VoType::WideCharacter => count.saturating_mul(2),
            VoType::Complex(size) => count.saturating_mul(size),
        })
    }

    pub(super) fn decode(&self, bytes: &[u8]) -> Cell {
        self.unless_null(match self.kind {
            VoType::Scalar(scalar) => scalar.decode(bytes, None),
            VoType::Bit => Cell::Number(Number::Integer((bytes[0] != 0).into())),
            VoType::WideCharacter => {
                binary::string(encoding::decode_utf16(bytes, UTF_16BE).as_bytes())
            }
            VoType::Character | VoType::Complex(_) => binary::string(bytes),
        })
    }

    fn unless_null(&self, cell: Cell) -> Cell {
        // Long integers that differ can be the same double.
        let integer = |cell: &Cell| cell.text().parse::<i128>().ok();
        let is_null = match (&cell, &self.null) {
            (_, Cell::Missing(_)) => false,
            (Cell::Number(value), Cell::Number(null)) => {
                value.value() == null.value()
                    && (self.kind != VoType::Scalar(Scalar::Long)
                        || integer(&cell) == integer(&self.null))
            }
            _ => cell.text() == self.null.text(),
        };
        if is_null { Cell::EMPTY } else { cell }
    }
}
