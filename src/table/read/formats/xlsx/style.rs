//! A cell's number format, which alone tells a percentage or a date from a plain number.

use std::collections::BTreeMap;

use crate::table::read::bytes::xml::{Element, Xml};
use crate::table::read::error::ReadError;

/// Excel itself allows 65,490.
const MAX_STYLES: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum NumberFormat {
    Plain,
    Percent,
    Date,
    /// Of the day, or a span of time.
    Time,
}

/// In the order by which cells refer to them.
pub(super) fn read(mut xml: Xml) -> Result<Vec<NumberFormat>, ReadError> {
    let (mut custom, mut styles) = (BTreeMap::new(), Vec::new());
    while let Some(list) = xml.next_in(&Element::document())? {
        while matches!(list.name(), "numFmts" | "cellXfs")
            && let Some(element) = xml.next_in(&list)?
        {
            let id: u32 = element.attribute("numFmtId").parse().unwrap_or(0);
            match element.name() {
                "numFmt" => {
                    _ = custom.insert(id, NumberFormat::of_code(&element.attribute("formatCode")))
                }
                "xf" => styles.push(custom.get(&id).copied().unwrap_or(NumberFormat::built_in(id))),
                _ => {}
            }
            if custom.len().max(styles.len()) > MAX_STYLES {
                return Err(ReadError::past_limit("The workbook", MAX_STYLES, "styles"));
            }
        }
    }
    Ok(styles)
}

impl NumberFormat {
    /// ECMA-376, part 1, section 18.8.30.
    fn built_in(id: u32) -> Self {
        match id {
            9 | 10 => Self::Percent,
            14..=17 | 22 | 27..=31 | 36 | 50..=58 => Self::Date,
            18..=21 | 32..=35 | 45..=47 => Self::Time,
            _ => Self::Plain,
        }
    }

    /// A percent sign in quotes or after a backslash is only shown, and scales nothing.
    fn of_code(code: &str) -> Self {
        let (mut active, mut characters) =
            (String::new(), code.chars().map(|c| c.to_ascii_lowercase()));
        while let Some(c) = characters.next() {
            match c {
                ';' => break,
                '\\' | '_' | '*' => _ = characters.next(),
                '"' => _ = characters.find(|&c| c == '"'),
                // A colour, a condition or a locale; or hours that run past 24.
                '[' => {
                    let inside: String = characters.by_ref().take_while(|&c| c != ']').collect();
                    active.extend(inside.chars().all(|c| "hms".contains(c)).then_some('h'));
                }
                _ => active.push(c),
            }
        }
        match () {
            () if active.contains('%') => Self::Percent,
            () if active.contains(['0', '#']) && !active.contains(['h', 's'])
                || active.contains("standard") =>
            {
                Self::Plain
            }
            () if active.contains(['y', 'd']) => Self::Date,
            () if active.contains(['h', 's']) => Self::Time,
            () if active.contains('m') => Self::Date,
            () => Self::Plain,
        }
    }
}

/// In ISO 8601. Nothing if no calendar holds it.
pub(super) fn moment(serial: f64, style: NumberFormat, counts_from_1904: bool) -> Option<String> {
    const DAY: u64 = 86_400_000;
    let milliseconds =
        (0.0..2_958_466.0).contains(&serial).then(|| (serial * DAY as f64).round() as u64)?;
    let clock = |milliseconds: u64| {
        let (seconds, rest) = (milliseconds / 1000, milliseconds % 1000);
        let decimals = if rest > 0 { format!(".{rest:03}") } else { String::new() };
        format!("{:02}:{:02}:{:02}{decimals}", seconds / 3600, seconds / 60 % 60, seconds % 60)
    };
    // A whole date may be formatted to show only its time.
    if milliseconds < DAY && !counts_from_1904 || style == NumberFormat::Time && serial < 1000.0 {
        return Some(clock(milliseconds));
    }
    // Excel counts a 29 February 1900 that never was.
    let since_1899 = match milliseconds / DAY {
        days if counts_from_1904 => days + 1462,
        days => days + u64::from(days < 60),
    };
    // From the Julian day number, after Fliegel & Van Flandern (1968).
    let shifted = since_1899 + 2_415_019 + 68_569;
    let centuries = 4 * shifted / 146_097;
    let in_century = shifted - (146_097 * centuries).div_ceil(4);
    let years = 4000 * (in_century + 1) / 1_461_001;
    let in_year = in_century + 31 - 1461 * years / 4;
    let months = 80 * in_year / 2447;
    let (day, month) = (in_year - 2447 * months / 80, months + 2 - 12 * (months / 11));
    let date = format!("{}-{month:02}-{day:02}", 100 * (centuries - 49) + years + months / 11);
    Some(if milliseconds % DAY == 0 {
        date
    } else {
        format!("{date}T{}", clock(milliseconds % DAY))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_active_sign_or_letter_gives_a_format_its_meaning() {
        for (codes, style) in [
            (&["0.0%", "[Red]0.00%;-0.00%", "0.0\\ %"][..], NumberFormat::Percent),
            (
                &["General", "0.0\"%\"", "0.0\\%", "0.0\" deg\"", "[Red]0.00", "0.00E+00", "@"],
                NumberFormat::Plain,
            ),
            (
                &["yyyy-mm-dd", "[$-409]d/m/yy h:mm", "mmm", "yyyy-mm-dd hh:mm:ss.000"],
                NumberFormat::Date,
            ),
            (&["h:mm", "[h]:mm", "mm:ss.0"], NumberFormat::Time),
        ] {
            codes.iter().for_each(|code| assert_eq!(NumberFormat::of_code(code), style, "{code}"));
        }
    }
}
