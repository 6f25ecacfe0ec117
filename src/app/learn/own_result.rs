//! The sentence for the student's own measurement.

use leptos::prelude::*;

use super::course::Course;
use super::prose;
use crate::app::address;
use crate::page::lessons::sentences;
use crate::page::view::View;

pub(super) fn sentence(course: Course) -> AnyView {
    let sentence = move || {
        let [degree, sigma] = course.settings.get().own;
        let analysis = sentences::analyse(degree, sigma).filter(|_| course.scene.read().is_ok());
        analysis.map(|analysis| prose::unbroken(&sentences::report(&analysis)))
    };
    let open = move |_| {
        let [degree, sigma] = course.settings.get_untracked().own;
        address::visit(course.state, View::Calculator);
        course.state.change(|link| link.inputs = sentences::inputs(degree, sigma));
    };
    view! {
        <div class="lesson-quotes own" hidden=move || course.scene.read().is_err()>
            <blockquote class="whole credible">
                <small>
                    "Write this"
                    <button type="button" name="to_calculator" on:click=open>"Open in the Calculator"</button>
                </small>
                <span aria-live="polite">{sentence}</span>
            </blockquote>
        </div>
    }
    .into_any()
}
