//! The Learn view: a list of lessons, and one step's heading, picture, controls and story.

mod bench;
mod class;
mod course;
mod forms;
mod handles;
mod head;
mod own_result;
mod picture;
mod presenting;
mod prose;
mod score;
mod self_test;
mod sheets;
mod steps;
mod story;
mod summary;

use leptos::{html, prelude::*};

use super::browser::at_next_frame;
use crate::page::lessons::{Exhibit, Path};
use course::Course;

#[component]
pub(super) fn Learn() -> impl IntoView {
    let course = Course::new();
    let sheet = Memo::new(move |_| course.settings.get().sheet);
    move || sheet.get().map_or_else(|| lesson(course), |sheet| sheets::sheet(course, sheet))
}

fn lesson(course: Course) -> AnyView {
    let presenting = Memo::new(move |_| course.settings.get().presenting);
    let root = NodeRef::<html::Div>::new();
    presenting::follow_keys(course);
    Effect::new(move |before: Option<()>| {
        course.place.track();
        course.pointed.set(None);
        // A phone shows a new step from its start, and gives it the room of the page's bar.
        if let Some(root) = before.and_then(|()| root.get_untracked()) {
            let top = f64::from(root.offset_top());
            at_next_frame(move || window().scroll_to_with_x_and_y(0.0, top));
        }
    });
    let summary = summary::of_step(course);
    let exhibit = Memo::new(move |_| course.settings.get().exhibit);
    let before_picture = move || match exhibit.get() {
        Exhibit::Class(shown) => class::for_teacher(course, shown),
        Exhibit::Seat(shown) => Some(class::for_seat(course, shown)),
        Exhibit::OwnResult => Some(forms::boxes(course)),
        Exhibit::SelfTest => Some(self_test::question(course)),
        _ => None,
    };
    let after_picture =
        move || (exhibit.get() == Exhibit::OwnResult).then(|| own_result::sentence(course));
    view! {
        <div
            class="learn"
            class:presenting=presenting
            class:brief=move || course.place.get().path() != Path::Deeper
            class:unfolded=course.is_unfolded
            data-step=move || course.place.get().step().name
            node_ref=root
            on:pointerup=move |event| presenting::free_arrows(course, &event)
            on:pointerover=move |event| prose::point(course, &event)
            on:focusin=move |event| prose::point(course, &event)
            on:focusout=move |_| _ = course.pointed.try_set(None)
            on:click=move |event| prose::focus(&event)
            on:keydown=move |event| prose::dismiss(&event)
        >
            {head::heading(course)}
            {head::lessons(course)}
            {steps::route(course)}
            <section class="card lesson-story" aria-label="Explanation">
                {story::text(course)}
                {score::table(course)}
                {steps::buttons(course)}
            </section>
            <section class="card lesson-stage" aria-label="Experiment">
                {before_picture}
                {picture::panels(course)}
                {after_picture}
                {summary}
                {bench::controls(course)}
                {steps::asides(course)}
            </section>
        </div>
    }
    .into_any()
}
