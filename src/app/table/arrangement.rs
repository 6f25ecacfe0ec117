//! The separator and the header, with which the user overrules the guess.

use leptos::prelude::*;

use super::session::Session;
use crate::app::select::Select;
use crate::table::read::{Arrangement, Delimiter, HeaderLine};

/// Separators that are offered beside those with a name.
const RARE: [u8; 2] = [b':', b'&'];

/// `taken` is what the open table was read with. Without it, the file could not be read.
pub(super) fn controls(session: Session, taken: Option<Arrangement>) -> AnyView {
    let chosen = session.arrangement.get_untracked();
    let named = Delimiter::NAMED.map(|(separator, _)| separator);
    let separators: Vec<_> = named.into_iter().chain(RARE.map(Delimiter::Character)).collect();
    let guess = taken.and_then(|taken| taken.separator).filter(|_| chosen.separator.is_none());
    let automatic = guess.map_or("guessed".into(), |guess| format!("guessed: {guess}"));
    let options =
        [automatic].into_iter().chain(separators.iter().map(ToString::to_string)).collect();
    let position =
        separators.iter().position(|&it| Some(it) == chosen.separator).map_or(0, |at| at + 1);
    let choose = move |position: usize| {
        let separator = position.checked_sub(1).map(|at| separators[at]);
        session.rearrange(Arrangement { separator, ..chosen });
    };
    let separator = taken.is_none_or(|taken| taken.separator.is_some()).then(|| {
        view! { <Select name="separator" label="Separator" options chosen=Some(position) on_choose=choose /> }.into_any()
    });
    let fault = RwSignal::new(None);
    let set_header = move |event| {
        let text = Some(event_target_value(&event)).filter(|text| !text.trim().is_empty());
        match text.map(|text| HeaderLine::parse(&text)).transpose() {
            Ok(header) => session.rearrange(Arrangement { header, ..chosen }),
            Err(error) => fault.set(Some(error.text)),
        }
    };
    let guess = taken.and_then(|taken| taken.header).filter(|_| chosen.header.is_none());
    view! {
        <div class="table-arrangement">
            {separator}
            <div class="table-select">
                <label for="input-header">"Header’s line"</label>
                <input
                    type="text"
                    id="input-header"
                    name="header"
                    autocomplete="off"
                    aria-describedby="fault-header"
                    aria-invalid=move || fault.read().is_some().then_some("true")
                    placeholder=guess.map_or("a number, or none".into(), |guess| format!("guessed: {guess}"))
                    value=chosen.header.map(|header| header.to_string())
                    on:change=set_header
                />
            </div>
            <p class="fault" id="fault-header">{fault}</p>
        </div>
    }
    .into_any()
}
