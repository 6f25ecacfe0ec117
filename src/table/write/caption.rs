//! The caption of a LaTeX table. It covers all that the table quotes, and all that was corrected.

use super::frame::Frame;
use crate::choices::Noise;
use crate::engine::Average;
use crate::key::Key;
use crate::report::latex::signs;
use crate::report::{Approach, corrections, methods};
use crate::unit::Scale;
use crate::{Level, Note, Prior};

/// Sentences in LaTeX.
pub(super) fn caption(frame: &Frame) -> Vec<String> {
    let sentences = [
        subject(frame),
        debiasing(frame),
        combined(frame),
        corrected(frame),
        sampling(frame),
        estimates(frame),
        limits(frame),
        marks(frame),
    ];
    let software = format!("Computed with polcalc {}.", env!("CARGO_PKG_VERSION"));
    sentences.into_iter().chain([software]).filter(|sentence| !sentence.is_empty()).collect()
}

fn varies(frame: &Frame, key: Key) -> bool {
    frame.varying.contains(&key)
}

/// "99\,\%", or words for a level that differs from row to row.
fn level(frame: &Frame, key: Key, level: Level) -> String {
    if varies(frame, key) { "each row's own level".into() } else { signs(level) }
}

fn subject(frame: &Frame) -> String {
    let quantity = match frame.unit {
        _ if frame.is_in_sigmas && frame.is_combined => {
            "Degree of linear polarization $P$, in units of one measurement's error"
        }
        _ if frame.is_in_sigmas => "Degree of linear polarization $P$, in units of its error",
        Some(Scale::Percent) => "Degree of linear polarization $P$, in percent",
        Some(Scale::Fraction) => "Degree of linear polarization $P$, as a fraction",
        Some(Scale::Flux) => "Linearly polarized intensity $P$",
        None => "Degree of linear polarization $P$, in the unit of the input",
    };
    format!("{quantity}{}.", if frame.has_angle { r", and its angle $\Psi$" } else { "" })
}

fn debiasing(frame: &Frame) -> String {
    match methods::debiasing(frame.choices.debiased) {
        _ if varies(frame, Key::Debiased) => {
            "We recovered the measured values where they had been debiased.".into()
        }
        Some(by) => format!("We recovered the measured values from ones debiased with {by}."),
        None => String::new(),
    }
}

fn has(frame: &Frame, key: Key) -> bool {
    frame.settings.has(key) || varies(frame, key)
}

fn has_estimated_errors(frame: &Frame) -> bool {
    has(frame, Key::Repeats)
        || has(frame, Key::Dof)
        || frame.average == Average::Scatter
        || frame.setup.is_some_and(|setup| setup.noise == Noise::Scatter)
}

fn combined(frame: &Frame) -> String {
    if let Some(setup) = frame.setup {
        let test = r" The fit's $\chi^2$, with $N - 3$ degrees of freedom, is exceeded by chance with the probability $p_\mathrm{fit}$.";
        let test = if setup.noise == Noise::Scatter { "" } else { test };
        return methods::fitted("each line's $N$", setup.has_two_beams(), setup.noise) + test;
    }
    let free = "Where angles are missing, they are left free, $P$ is the posterior mode with its \
                credible interval, and only $P$ is tested for constancy.";
    let test = |what: &str, dof: &str| {
        format!(
            r"If {what} constant, the measurements' $\chi^2$, with ${dof}$ degrees of freedom, is exceeded with the probability $p_\mathrm{{const}}$."
        )
    };
    let of_vectors = test("the Stokes parameters are", "2N - 2");
    let plain = "Each line is the polarization of the summed Stokes parameters of $N$ measurements";
    match frame.average {
        _ if !frame.is_combined => String::new(),
        _ if !frame.has_angle => {
            format!(
                "Each line is the one $P$ that $N$ measurements share if their angles are free. {}",
                test("$P$ is", "N - 1")
            )
        }
        Average::Scatter => format!(
            "{plain}. Its error comes from their scatter, with $2N - 2$ degrees of freedom."
        ),
        Average::Weighted if !has_estimated_errors(frame) => {
            format!(
                "Each line is the weighted mean of the Stokes parameters of $N$ measurements. {of_vectors} {free}"
            )
        }
        Average::Weighted | Average::Plain => format!("{plain}. {of_vectors} {free}"),
    }
}

fn sampling(frame: &Frame) -> String {
    let value = |key| frame.settings.number(key).ok().filter(|_| !varies(frame, key));
    let origin = methods::origin_of_errors(value(Key::Repeats), value(Key::Dof));
    let errors = has_estimated_errors(frame).then(|| methods::estimated_errors(&origin));
    let trials = value(Key::Trials).map_or(Some(methods::trials("several")), |trials| {
        (trials > 1.0).then(|| methods::trials(&methods::number(trials)))
    });
    errors.into_iter().chain(trials).collect::<Vec<_>>().join(" ")
}

/// The letter that marks a row with a serious note, and what it means.
pub(super) fn mark(note: Note) -> Option<(char, &'static str)> {
    note.is_serious().then_some(match note {
        Note::NoisyIntensity => ('a', "Stokes $I$ is less than ten times its error"),
        Note::AboveFull => ('b', "the measured degree exceeds full polarization"),
        Note::PoorFit => ('d', "the readings fit the curve poorly"),
        _ => ('c', "the measurements are not constant"),
    })
}

/// The caption is written before the rows, so it explains each mark that they could have.
fn marks(frame: &Frame) -> String {
    let has_degrees = frame.unit != Some(Scale::Flux) && !frame.is_in_sigmas;
    let possible = Note::those([
        (
            Note::NoisyIntensity,
            has_degrees
                && (frame.has_error_of_intensity
                    || frame.setup.is_some_and(|it| !it.has_two_beams())),
        ),
        (Note::AboveFull, has_degrees),
        (Note::PoorFit, frame.setup.is_some_and(|setup| setup.noise != Noise::Scatter)),
        (
            Note::NotConstant,
            frame.is_combined && frame.setup.is_none() && frame.average == Average::Weighted,
        ),
    ]);
    let mut marks: Vec<_> = possible.into_iter().filter_map(mark).collect();
    marks.sort_unstable();
    let legend: Vec<_> =
        marks.iter().map(|(letter, meaning)| format!(r"{letter}, {meaning}")).collect();
    if legend.is_empty() {
        String::new()
    } else {
        format!("A raised letter after $P$ marks a row to treat with care: {}.", legend.join("; "))
    }
}

fn corrected(frame: &Frame) -> String {
    let kinds = [
        (Key::InstrumentalQ..=Key::SigmaInstrumental, "instrumental polarization"),
        (Key::Efficiency..=Key::SigmaEfficiency, "polarimetric efficiency"),
        (Key::AngleOffset..=Key::SigmaAngleOffset, "angle offset"),
        (Key::Mirrored..=Key::Mirrored, "handedness"),
        (Key::ForegroundQ..=Key::SigmaForeground, "foreground polarization"),
        (Key::Systematic..=Key::Systematic, "systematic error"),
    ];
    let by_row =
        kinds.iter().filter(|(keys, _)| frame.varying.iter().any(|key| keys.contains(key)));
    let by_row: Vec<_> = by_row.map(|(_, name)| *name).collect();
    // Without a known unit the values are bare numbers, as fractions are.
    let shared = corrections::latex(&frame.corrections, frame.unit.unwrap_or(Scale::Fraction));
    let is_averaged_down = frame.is_combined && !frame.has_angle && frame.corrections.floor() > 0.0;
    let each = " We did so for each measurement, and took these errors as independent.";
    let shared = shared + if is_averaged_down { each } else { "" };
    if by_row.is_empty() {
        return shared;
    }
    let exact = "A correction that has no error is taken as exact.";
    format!("We corrected each row for its own {}. {exact} {shared}", by_row.join(" and "))
        .trim_end()
        .into()
}

fn estimates(frame: &Frame) -> String {
    let choices = &frame.choices;
    let recommended = "the estimator that they recommend at each signal-to-noise ratio";
    let estimator = match choices.estimator {
        _ if varies(frame, Key::Estimator) => "the estimator chosen for each row".into(),
        Some(chosen) => methods::estimator(chosen).into(),
        None if has_estimated_errors(frame) => "the posterior mode".into(),
        None if varies(frame, Key::Prior) => {
            format!(
                "{recommended} (the posterior mode for unequal errors or another prior than theirs)"
            )
        }
        None if choices.prior == Prior::Polar => {
            format!(
                "{recommended} (the posterior mode where the errors of the two Stokes parameters differ)"
            )
        }
        None => "the posterior mode".into(),
    };
    let prior = if varies(frame, Key::Prior) {
        "each row's own prior"
    } else {
        methods::prior(choices.prior, choices.unit)
    };
    let level = level(frame, Key::Level, choices.level);
    let intervals = match frame.approach {
        Approach::Credible => format!("the shortest credible intervals at {level}, under {prior}"),
        Approach::Confidence if has_estimated_errors(frame) => format!(
            "the shortest credible interval of $P$ under {prior}, and a confidence arc of the angle, at {level}"
        ),
        Approach::Confidence => format!(
            "their tangential confidence intervals of $P$, and confidence arcs of any angle after \
             \\citet{{Fieller1954}}, at {level}. Those of $P$ are approximate for unequal errors, and \
             at the lowest signal-to-noise ratios their width is no measure of precision. Bayesian \
             results rest on {prior}"
        ),
    };
    format!(
        "Building on \\citet{{Maier2014}}, we estimate $P$ with {estimator}. Errors and ranges give {intervals}."
    )
}

fn limits(frame: &Frame) -> String {
    let unconstrained = match frame.unit {
        Some(Scale::Flux) => "",
        _ => {
            " Where that limit exceeds full polarization, or would without a bound in the prior, $P$ is unconstrained."
        }
    };
    format!(
        "The significance is the two-sided Gaussian equivalent of {} test against no \
         polarization. Where polarization is not detected at {}, $P$ is the one-sided credible upper \
         limit at that level, and the estimate follows in its own column.{unconstrained}",
        methods::test_name(has_estimated_errors(frame)),
        level(frame, Key::DetectionLevel, frame.choices.detection_level)
    )
}
