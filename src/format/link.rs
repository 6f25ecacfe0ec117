//! The page's whole state as the fragment of a link: `snr=3&sigma=1.5&angle=30`.

use super::inputs::Inputs;
use super::number::quoted;
use super::vocabulary::Key;
use crate::Error;

const MOST_BYTES: usize = 20_000;

/// What a link holds, and what in it could not be understood. A misspelt key may have been meant
/// to change the answer, so damage is never passed over.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Link {
    pub(crate) inputs: Inputs,
    pub(crate) damage: Vec<Error>,
}

pub(crate) fn read(fragment: &str) -> Link {
    let mut link = Link::default();
    if fragment.len() > MOST_BYTES {
        link.damage.push(Error::general("the link is longer than 20,000 characters"));
        return link;
    }
    // A plus is a sign here ("1e+3"), not a blank. Mail programs turn "&" into "&amp;".
    let query = fragment.trim_start_matches(['#', '?']).replace("&amp;", "&").replace('+', "%2B");
    for (name, text) in form_urlencoded::parse(query.as_bytes()) {
        let Some(key) = Key::from_name(&name.trim().to_lowercase().replace('-', "_")) else {
            link.damage
                .push(Error::general(format!("the link has an unknown key, {}", quoted(&name))));
            continue;
        };
        match link.inputs.get(key) {
            Some(first) if first != text => {
                let cause =
                    format!("is in the link twice, as {} and {}", quoted(first), quoted(&text));
                link.damage.push(Error::at(key, cause));
            }
            _ => link.inputs.set(key, text),
        }
    }
    link.damage.truncate(5);
    link
}

/// The fragment, without its `#`.
pub(crate) fn write(inputs: &Inputs) -> String {
    let pairs = inputs.iter().map(|(key, text)| (key.name(), text));
    form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish().replace('+', "%20")
}
