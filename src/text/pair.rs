//! A value and its error in one piece of text, as papers print them: `4.2 ± 1.4` or `4.2(14)`.

pub(crate) const MARKS: [&str; 7] = ["±", "+/-", "+/−", "+-", "+−", r"\pm", "+/–"];

/// The texts of the value and of the error. A unit after either belongs to both, and so does a
/// power of ten after a bracket: `(4.2 ± 1.4) %`, `(4.2 ± 1.4)e-2`.
pub(crate) fn split(text: &str) -> Option<[String; 2]> {
    let Some((before, after)) = MARKS.iter().find_map(|mark| text.split_once(mark)) else {
        return in_brackets(text);
    };
    if MARKS.iter().any(|mark| after.contains(mark)) {
        return None;
    }
    let plain = |part: &str| part.replace(r"\%", "%").replace(r"\,", " ").replace('$', "");
    let (before, after) = (plain(before), plain(after));
    let (value, error, shared) = match (before.trim().strip_prefix('('), after.split_once(')')) {
        (Some(value), Some((error, shared))) => (value, error, shared.trim()),
        _ => (&before[..], &after[..], ""),
    };
    let unit = if value.contains('%') || error.contains('%') { "%" } else { "" };
    let [value, error] = [value, error].map(|part| part.trim().trim_end_matches('%').trim_end());
    // In "3 ± 1e-2" the power may be meant for both.
    let has_power = |part: &str| part.replace("percent", "").contains(['e', 'E', 'd', 'D', '^']);
    let is_clear = has_power(value) || !has_power(error);
    (is_clear && !value.is_empty()).then(|| [value, error].map(|it| format!("{it}{shared}{unit}")))
}

/// In `4.20(50)`, the error counts in the last digits of the value, so it is 0.50. An error with its
/// own decimal mark stands as it is: `4.2(1.4)`. A unit or a power of ten may follow.
fn in_brackets(text: &str) -> Option<[String; 2]> {
    let (value, rest) = text.split_once('(')?;
    let (error, shared) = rest.split_once(')')?;
    let is_plain = |part: &str| {
        part.contains(|c: char| c.is_ascii_digit())
            && part.chars().all(|c| c.is_ascii_digit() || ".,".contains(c))
    };
    let (value, error) = (value.trim().trim_start_matches('$'), error.trim());
    if !is_plain(value.trim_start_matches(['+', '-', '−'])) || !is_plain(error) {
        return None;
    }
    let decimals = value.rsplit_once(['.', ',']).map_or(0, |(_, decimals)| decimals.len());
    let mut error = error.to_owned();
    if decimals > 0 && !error.contains(['.', ',']) {
        error.insert_str(0, &"0".repeat((decimals + 1).saturating_sub(error.len())));
        error.insert(error.len() - decimals, '.');
    }
    let shared = shared.replace(r"\%", "%").replace('$', "");
    Some([value, &error].map(|part| format!("{part}{}", shared.trim())))
}
