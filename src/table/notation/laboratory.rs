//! Optics numbers the Stokes parameters: S0, S1 and S2 are I, Q and U.

use super::names::{self, Observable};

/// The name as an astronomer would write it: `Q_err` for `S1_err`, and `Q/I` for `Normalized s 1`.
/// None for other names. With `is_small_normalized`, `s1` stands for S1/S0.
pub(crate) fn in_letters(name: &str, is_small_normalized: bool) -> Option<String> {
    let mut text = name
        .to_lowercase()
        .replace("stokes s", "s")
        .replace("stokes_s", "s")
        .replace("stokes", "s");
    for (low, digit) in ["₀", "₁", "₂"].into_iter().zip(["0", "1", "2"]) {
        text = text.replace(low, digit);
    }
    let is_divided = text.contains("norm") || is_small_normalized && !name.contains('S');
    let ending = if is_divided && !text.contains('/') { "/I" } else { "" };
    let mut text = text.replace("normalized", "").replace("normalised", "").replace("norm", "");
    let before = text.clone();
    for (digit, letter) in
        [("0", "I".into()), ("1", format!("Q{ending}")), ("2", format!("U{ending}"))]
    {
        for start in ["s ", "s_", "s"] {
            text = text.replace(&format!("{start}{digit}"), &format!(" {letter}"));
        }
    }
    let text = text.replace("/ ", "/");
    let meaning =
        names::interpret(&text).0.filter(|meaning| meaning.set.is_empty() && text != before)?;
    let is_stokes = matches!(
        meaning.quantity,
        Observable::I | Observable::Q | Observable::U | Observable::QOverI | Observable::UOverI
    );
    is_stokes.then(|| text.trim().into())
}
