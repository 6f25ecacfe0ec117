//! The four charts, and what dragging in each does.

use leptos::prelude::*;

use crate::Analysis;
use crate::app::chart::{Chart, Drag, Phase};
use crate::app::controls::Segmented;
use crate::app::state::State;
use crate::chart::calculator::band::{self, Backdrop};
use crate::chart::calculator::{Ghost, Motion, estimator, posterior, region, sky, three_arcs};
use crate::chart::{Plot, Point};
use crate::distribution::angle::sky_degrees;
use crate::key::Key;
use crate::math::{Interval, NoConvergence, Solved};
use crate::page::key::PageKey;
use crate::page::view::{ChartName, Sky};
use crate::report::rounding::{Places, significant};

/// A new degree and a new angle; `None` leaves one as it is.
type Target = (Option<f64>, Option<f64>);

#[component]
pub(super) fn Charts() -> impl IntoView {
    let state = State::here();
    let to_snr = |analysis: &Analysis, (snr, _): Point| (Some(snr * analysis.sigma()), None);
    let has_no_band =
        Memo::new(move |_| state.with_analysis(|analysis| !band::applies(analysis)) == Some(true));
    let arcs = Memo::new(move |_| state.with_analysis(three_arcs).unwrap_or(Err(NoConvergence)));
    let backdrop = Memo::new(move |before: Option<&Option<Backdrop>>| {
        state.with_analysis(|analysis| {
            Backdrop::new(analysis, before.and_then(Option::as_ref), state.motion.get())
        })
    });
    let bands =
        Memo::new(move |_| backdrop.get().map_or_else(|| Ok(Plot::default()), Backdrop::plot));
    let band = follow(state, move |analysis, ghost, before, motion| match has_no_band.get() {
        true => Ok(band::density(analysis, ghost, arcs.get()?, before, motion)),
        false => Ok(band::marked(bands.get()?, analysis, ghost)),
    });
    let band_subtitle =
        move || if has_no_band.get() { "its posterior" } else { "credible band" }.to_owned();
    let chosen = Memo::new(move |_| {
        ChartName::read(state.text(PageKey::Chart).as_deref()).unwrap_or_default()
    });
    let is_chosen = move |chart| Signal::derive(move || chosen.get() == chart);
    view! {
        <div class="chart-choice">
            <Segmented
                name=PageKey::Chart.name()
                legend=PageKey::Chart.label()
                unlabelled=true
                options=ChartName::ALL.map(|chart| (chart.name(), chart.label())).to_vec()
                chosen=Signal::derive(move || chosen.get().name())
                on_choose=move |name: &'static str| state.set(PageKey::Chart, name)
            />
        </div>
        <div class="card chart-card" class:chosen=is_chosen(ChartName::Posterior)>
            <Chart
                name=ChartName::Posterior.name()
                title="How polarized is the source?"
                subtitle="posterior of the true degree"
                plot=follow(state, posterior::plot)
                on_drag=pull(state, |_, (degree, _)| (Some(degree.max(0.0)), None))
            />
        </div>
        <SkyChart arcs is_chosen=is_chosen(ChartName::Sky) />
        <div class="card chart-card" class:chosen=is_chosen(ChartName::Estimator)>
            <Chart
                name=ChartName::Estimator.name()
                title="Which estimator?"
                subtitle="least long-run bias, averaged over the posterior"
                plot=follow(state, |analysis, ghost, _, _| estimator::plot(analysis, ghost))
                on_drag=pull(state, to_snr)
            />
        </div>
        <div class="card chart-card" class:chosen=is_chosen(ChartName::AngleBand)>
            <Chart
                name=ChartName::AngleBand.name()
                title="How well is the angle known?"
                subtitle=Signal::derive(band_subtitle)
                plot=band
                on_drag=pull(state, move |analysis, at| if has_no_band.get() { (None, None) } else { to_snr(analysis, at) })
            />
        </div>
    }
}

#[component]
fn SkyChart(arcs: Memo<Solved<[Interval; 3]>>, is_chosen: Signal<bool>) -> impl IntoView {
    let state = State::here();
    let shown = Memo::new(move |_| match state.text(PageKey::Sky) {
        // Only the plane shows what the corrections do.
        None if state.choices.read().keys().iter().any(Key::is_correction) => Sky::Plane,
        text => Sky::read(text.as_deref()).unwrap_or_default(),
    });
    let plot = follow(state, move |analysis, ghost, before, motion| match shown.get() {
        Sky::Dial => Ok(sky::dial(analysis, ghost, arcs.get()?)),
        Sky::Polar => Ok(region::polar(analysis, ghost, before, motion)),
        Sky::Plane => Ok(region::plane(analysis, ghost, before, motion)),
    });
    // The degree and the angle at a point of the chart.
    let locate = move |(x, y): Point| -> Target {
        let (angle, radius) = sky::bearing((x, y));
        match shown.get() {
            Sky::Dial => (None, Some(angle)),
            Sky::Polar => (Some(radius), Some(angle)),
            Sky::Plane => (Some(radius), Some(sky_degrees(y.atan2(x)))),
        }
    };
    let read_out = move |at: Point| {
        let (degree, angle) = locate(at);
        let angle =
            angle.map(|angle| state.choices.read().angle_range().unwrap_or_default().fold(angle));
        let degree = degree
            .map(|degree| ("degree".to_owned(), significant(degree, 4) + state.unit().suffix()));
        degree
            .into_iter()
            .chain(angle.map(|angle| ("angle".to_owned(), Places(1).text(angle) + "°")))
            .collect()
    };
    let heading = move |index: usize| {
        let texts = if shown.get() == Sky::Dial {
            ["On the sky", "credible wedges"]
        } else {
            ["Degree and angle", "confidence regions"]
        };
        texts[index].to_owned()
    };
    let choose = move |name: &'static str| {
        state.motion.set(Motion::Jump);
        state.set(PageKey::Sky, name);
    };
    view! {
        <div class="card chart-card sky" class:chosen=is_chosen>
            <Chart
                name=ChartName::Sky.name()
                title=Signal::derive(move || heading(0))
                subtitle=Signal::derive(move || heading(1))
                plot
                on_drag=pull(state, move |_, at| locate(at))
                read_out=Callback::new(read_out)
            />
            <Segmented
                name=PageKey::Sky.name()
                legend=PageKey::Sky.label()
                unlabelled=true
                options=Sky::ALL.map(Sky::name).into_iter().zip(["Dial", "Polar", "q–u"]).collect()
                chosen=Signal::derive(move || shown.get().name())
                on_choose=choose
            />
        </div>
    }
}

/// A plot that follows the analysis, and is blank while there is none.
fn follow(
    state: State,
    draw: impl Fn(&Analysis, Option<&Ghost>, Option<&Plot>, Motion) -> Solved<Plot>
    + Send
    + Sync
    + 'static,
) -> Memo<Plot> {
    Memo::new(move |before: Option<&Plot>| {
        let before = before.filter(|plot| !plot.description.is_empty());
        let plot =
            state.with_both(|analysis, ghost| draw(analysis, ghost, before, state.motion.get()));
        plot.and_then(Result::ok).unwrap_or_default()
    })
}

/// Moves the measurement to where the pointer is.
fn pull(
    state: State,
    target: impl Fn(&Analysis, Point) -> Target + Send + Sync + 'static,
) -> Callback<Drag> {
    Callback::new(move |drag: Drag| {
        let motion = if drag.phase == Phase::End { Motion::Release } else { Motion::Pull };
        if let Some((degree, angle)) =
            untrack(|| state.with_analysis(|analysis| target(analysis, (drag.x, drag.y))))
        {
            state.edit(motion, |inputs| inputs.move_to(degree, angle));
        }
    })
}
