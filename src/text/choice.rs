//! One of several options, by its name.

use super::number::quoted;
use crate::Error;
use crate::engine::Average;

/// The error continues a sentence that starts with the input's name.
pub(crate) fn parse<T: Copy>(
    text: &str,
    options: &[T],
    name: fn(T) -> &'static str,
) -> Result<T, String> {
    let spelled = text.trim().replace(['-', ' '], "_");
    let is_named = |option: &T| name(*option).replace('-', "_").eq_ignore_ascii_case(&spelled);
    options.iter().copied().find(is_named).ok_or_else(|| {
        let names: Vec<_> = options.iter().map(|&option| name(option)).collect();
        format!("must be {}, not {}", names.join(" or "), quoted(text))
    })
}

pub(crate) fn average(text: &str) -> Result<Average, Error> {
    parse(text, &Average::ALL, Average::name)
        .map_err(|cause| Error::general(format!("average {cause}")))
}
