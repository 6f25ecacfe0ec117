//! What the class experiment shows besides its pictures: how to start, how to join, and one's own p.

use leptos::prelude::*;
use qrcodegen::{QrCode, QrCodeEcc};

use super::course::Course;
use super::forms;
use crate::page::key::PageKey;
use crate::page::lessons::exhibit::{OfClass, OfSeat};
use crate::page::lessons::walk::Way;
use crate::page::lessons::{Place, Sheet};
use crate::simulation::class::Class;

/// The white margin that a scanner needs, in modules.
const QUIET_ZONE: i32 = 4;

pub(super) fn for_teacher(course: Course, shown: OfClass) -> Option<AnyView> {
    match shown {
        OfClass::Start => Some(start(course)),
        OfClass::Code => Some(code(course)),
        _ => None,
    }
}

fn start(course: Course) -> AnyView {
    let start = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        course.state.change(|link| _ = link.page.remove(&PageKey::Seed));
        course.walk(Way::Next);
    };
    let join = move |_| course.go(Place::named("class", "seat").unwrap_or_default());
    view! {
        <div class="class-roles">
            <div>
                <h3>"I am a student"</h3>
                <p>"You need the class code and your seat."</p>
                <button type="button" name="join" on:click=join>"Join a class"</button>
            </div>
            <form on:submit=start>
                <h3>"I am the teacher"</h3>
                {forms::boxes(course)}
                <button type="submit" name="start">"Start a new class"</button>
            </form>
        </div>
    }
    .into_any()
}

fn code(course: Course) -> AnyView {
    let seed = Memo::new(move |_| course.settings.get().seed);
    let address = location().href().unwrap_or_default();
    let page = address.split('#').next().unwrap_or_default().to_owned();
    let host = location().hostname().unwrap_or_default();
    let advice = if !page.starts_with("http") {
        "Phones cannot open a file on this computer. Print the cards, or let students open their \
         own copy and choose Learn → Class experiment."
            .into()
    } else if matches!(host.as_str(), "localhost" | "[::1]") || host.starts_with("127.") {
        "This address works only on this computer. Print the cards, or use a hosted copy.".into()
    } else {
        format!("Scan the square. Or open {page} and choose Learn → Class experiment.")
    };
    let square = move || {
        let link = format!("{page}#view=learn&lesson=class&seed={}&step=seat", seed.get());
        let svg = qr_code(&link).filter(|_| page.starts_with("http"))?;
        Some(
            view! { <div class="class-qr" role="img" aria-label=format!("QR code of {link}") inner_html=svg /> },
        )
    };
    let print = move |_| course.state.set(PageKey::Worksheet, Sheet::Cards.name());
    view! {
        <div class="class-code">
            {square}
            <div>
                <p>"Class code"<strong data-code="">{move || seed.get().to_string()}</strong></p>
                <p>{advice}</p>
                {forms::boxes(course)}
                <button type="button" name="cards" on:click=print>"Print cards"</button>
            </div>
        </div>
    }
    .into_any()
}

/// Black on white in both themes, as scanners expect.
fn qr_code(text: &str) -> Option<String> {
    let code = QrCode::encode_binary(text.as_bytes(), QrCodeEcc::Medium).ok()?;
    let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let dark = modules.filter(|&(x, y)| code.get_module(x, y));
    let path: String =
        dark.map(|(x, y)| format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE)).collect();
    let side = code.size() + 2 * QUIET_ZONE;
    Some(format!(
        "<svg viewBox='0 0 {side} {side}' shape-rendering='crispEdges'>\
         <path fill='#fff' d='M0 0h{side}v{side}H0z'/><path d='{path}'/></svg>"
    ))
}

pub(super) fn for_seat(course: Course, shown: OfSeat) -> AnyView {
    let Some(round) = shown.round() else {
        let join = move |event: web_sys::SubmitEvent| {
            event.prevent_default();
            course.walk(Way::Next);
        };
        return view! {
            <form class="class-seat" on:submit=join>
                {forms::boxes(course)}
                <button type="submit" name="join">"Join"</button>
            </form>
        }
        .into_any();
    };
    (move || {
        let settings = course.settings.get();
        let seat = Class(settings.seed).seat(round, settings.seat);
        let truth = (shown == OfSeat::Truth).then(|| {
            let text = format!("{:.2}", seat.truth);
            view! { <span class="truth">"p₀ = "<b data-field="seat_truth" data-value=seat.truth.to_string()>{text}</b></span> }
        });
        let observed = format!("{:.2}", seat.observed);
        course.scene.read().is_ok().then(|| view! {
            <p class="class-result">
                <span>"p = "<b data-field="seat_observed" data-value=seat.observed.to_string()>{observed}</b></span>
                {truth}
            </p>
        })
    })
    .into_any()
}
