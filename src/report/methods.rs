//! Sentences for a paper's methods section, in LaTeX, and the BibTeX of what they cite.

use super::approach::Approach;
use super::bibtex::{ARC_BIBTEX, COUNTS_BIBTEX, GEORGE_BIBTEX, MAS_BIBTEX, PAPER_BIBTEX};
use super::corrections;
use super::latex::signs;
use super::rounding::{Places, latex_number};
use super::verdict::{Limit, limit, why_unconstrained};
use crate::choices::{Debiased, Noise};
use crate::inference::sampling::Sampling;
use crate::text::number::tidy;
use crate::unit::Scale;
use crate::{Analysis, Estimator, Note, Prior};

/// It covers all that the answer quotes, and all that was done to the input.
pub(super) fn methods(
    analysis: &Analysis,
    approach: Approach,
    reference: Option<&Analysis>,
) -> String {
    let origin = analysis.measurement.origin;
    let undone = debiasing(origin.debiased)
        .map(|by| format!("We recovered the measured value from one debiased with {by}."));
    let Sampling { dof, trials: looks } = analysis.measurement.sampling;
    let counts = r"The errors of $q$ and $u$ follow from the counts \citep{Elsner2012}.";
    let sentences = [
        origin.is_from_counts.then(|| counts.into()),
        origin.fit.map(|fit| fitted(&number(fit.readings as f64), fit.has_two_beams, fit.noise)),
        undone,
        Some(corrections::latex(&origin.corrections, analysis.measurement.unit)),
        dof.map(|_| estimated_errors(&origin_of_errors(origin.repeats, dof))),
        Some(estimates(analysis, approach)),
        Some(cautions(analysis, approach)),
        Some(detection(analysis, approach)),
        (looks > 1.0).then(|| trials(&number(looks))),
        reference.map(|reference| comparison(analysis, reference)),
        Some(format!("We computed these with polcalc {}.", env!("CARGO_PKG_VERSION"))),
    ];
    let sentences: Vec<_> = sentences.into_iter().flatten().filter(|it| !it.is_empty()).collect();
    let text = sentences.join(" ");
    let cited = [
        ("Plaszczynski2014", MAS_BIBTEX),
        ("Elsner2012", COUNTS_BIBTEX),
        ("Fieller1954", ARC_BIBTEX),
        ("George2012", GEORGE_BIBTEX),
    ];
    let cited: String = cited.iter().filter(|(key, _)| text.contains(key)).map(|it| it.1).collect();
    format!("{text}\n\n{PAPER_BIBTEX}{cited}")
}

/// An estimator, for a reader who has not seen its short name.
pub(crate) fn estimator(estimator: Estimator) -> &'static str {
    match estimator {
        Estimator::MaximumLikelihood => "the maximum-likelihood estimator",
        Estimator::Mean => {
            "the mean estimator (the true value whose Rice mean is the measured one)"
        }
        Estimator::Median => {
            "the median estimator (the true value whose Rice median is the measured one)"
        }
        Estimator::Maximum => {
            "the maximum estimator (the true value whose Rice mode is the measured one)"
        }
        Estimator::Ebal => r"the estimator $\sqrt{P^2 - \sigma^2}$",
        Estimator::Mas => r"the modified asymptotic (MAS) estimator of \citet{Plaszczynski2014}",
        Estimator::PosteriorMode => "the posterior mode",
    }
}

/// None if there was no debiasing.
pub(crate) fn debiasing(debiased: Debiased) -> Option<&'static str> {
    match debiased {
        Debiased::George => Some(r"the estimator $\sqrt{P^2 - 2.3\sigma^2}$ of \citet{George2012}"),
        Debiased::No | Debiased::Ebal | Debiased::Mas => debiased.estimator().map(estimator),
    }
}

/// A count that need not be whole.
pub(crate) fn number(count: f64) -> String {
    format!("${}$", latex_number(&tidy(Places(1).round(count))))
}

/// What follows "The errors are estimated". Empty if neither number is known.
pub(crate) fn origin_of_errors(repeats: Option<f64>, dof: Option<f64>) -> String {
    let pooled = repeats.map(|repeats| format!(" from {} repeats and pooled", number(repeats)));
    pooled
        .or(dof.map(|dof| format!(" with {} degrees of freedom", number(dof))))
        .unwrap_or_default()
}

pub(crate) fn estimated_errors(origin: &str) -> String {
    format!(
        "The errors are estimated{origin}, so we use Student's likelihood in place of the Gaussian."
    )
}

pub(crate) fn fitted(count: &str, has_two_beams: bool, noise: Noise) -> String {
    let beams =
        if has_two_beams { "two beams, with their relative gain left free" } else { "one beam" };
    let errors = match noise {
        Noise::Given => "the given errors",
        Noise::Photons => "the errors of photon counts",
        Noise::Scatter => "errors from their scatter",
    };
    format!("We fitted $q$ and $u$ to {count} readings in {beams}, by least squares with {errors}.")
}

pub(crate) fn trials(count: &str) -> String {
    format!(
        "The significance allows for {count} independent trials. The intervals are not corrected for the choice of the best one."
    )
}

pub(crate) fn prior(prior: Prior, unit: Scale) -> &'static str {
    match (prior, unit) {
        (Prior::Polar, Scale::Flux) => "the polar prior (flat in polarized intensity and angle)",
        (Prior::Polar, _) => "the polar prior (flat in degree and angle)",
        (Prior::Bounded, _) => r"the bounded prior (flat in angle, and in degree up to 100\,\%)",
        (Prior::Jeffreys, Scale::Flux) => "the Jeffreys prior (flat in $Q$ and $U$)",
        (Prior::Jeffreys, _) => "the Jeffreys prior (flat in $q$ and $u$)",
    }
}

/// What the Bayesian results rest on.
fn model(analysis: &Analysis) -> String {
    let errors = match (analysis.measurement.errors.is_circle(), analysis.measurement.unit) {
        (true, _) => "",
        (false, Scale::Flux) => " and the full covariance of $Q$ and $U$",
        (false, _) => " and the full covariance of $q$ and $u$",
    };
    format!("{}{errors}", prior(analysis.prior(), analysis.measurement.unit))
}

fn estimates(analysis: &Analysis, approach: Approach) -> String {
    let (measurement, level) = (&analysis.measurement, signs(analysis.level));
    // The paper has equal errors, the polar prior and its own estimators. It gets no other credit.
    let is_paper = measurement.errors.is_circle()
        && measurement.sampling.dof.is_none()
        && analysis.prior() == Prior::Polar
        && !matches!(analysis.chosen_estimator, Some(Estimator::Mas | Estimator::PosteriorMode));
    let relation = if is_paper { "Following" } else { "Adapting the method of" };
    let what = if measurement.unit == Scale::Flux {
        "polarized intensity"
    } else {
        "degree of polarization"
    };
    let by = analysis.estimator();
    let reason = match by {
        Estimator::PosteriorMode if approach.of_degree(analysis) == Approach::Confidence => {
            format!(" under {}", model(analysis))
        }
        _ if analysis.chosen_estimator.is_none() && by != Estimator::PosteriorMode => {
            ", which they recommend at this signal-to-noise ratio".into()
        }
        _ => String::new(),
    };
    let has_angle = analysis.angle().is_some() && !measurement.origin.has_default_angle;
    let of_degree = match approach.of_degree(analysis) {
        Approach::Credible => {
            format!("the shortest {level} credible interval of $P$ under {}", model(analysis))
        }
        Approach::Confidence => {
            format!("the {level} confidence interval of $P$ from their tangential construction")
        }
    };
    let intervals = match (approach, has_angle) {
        (Approach::Credible, true) => format!(
            r"the shortest {level} credible intervals of $P$ and of the angle $\Psi$ under {}",
            model(analysis)
        ),
        (_, false) => of_degree,
        (Approach::Confidence, true) => format!(
            "{of_degree}. The {level} confidence arc of the angle $\\Psi$ follows the argument of \
             \\citet{{Fieller1954}}, and allows every angle for a weak signal"
        ),
    };
    format!(
        "{relation} \\citet{{Maier2014}}, we estimate the {what} $P$ with {}{reason}. We quote {intervals}.",
        estimator(by)
    )
}

fn cautions(analysis: &Analysis, approach: Approach) -> String {
    let has = |note| analysis.notes().contains(&note);
    let is_confidence = approach.of_degree(analysis) == Approach::Confidence;
    let cautions = [
        (
            is_confidence && has(Note::UnequalErrors),
            "The errors are unequal, and the confidence interval uses the one along the measured \
             vector, so its coverage is approximate.",
        ),
        (
            is_confidence && has(Note::OnTangent),
            "At this signal-to-noise ratio the width of the confidence interval is no measure of precision.",
        ),
        (
            has(Note::ApproximateRatio),
            "Stokes $I$ is less than ten times its error, so all results are approximate.",
        ),
        (
            has(Note::NoisyIntensity) && !has(Note::ApproximateRatio),
            "Stokes $I$ is less than ten times its error. So the estimate is that of the polarized \
             intensity over $I$, and the posterior of $P$ is that of their ratio, with priors flat in both.",
        ),
        (
            is_confidence && has(Note::NoisyIntensity) && !has(Note::ApproximateRatio),
            "The confidence interval of $P$ does not allow for this, and is approximate.",
        ),
    ];
    let cautions: Vec<_> = cautions.iter().filter(|it| it.0).map(|it| it.1).collect();
    cautions.join(" ")
}

fn comparison(analysis: &Analysis, reference: &Analysis) -> String {
    let both = [&analysis.measurement, &reference.measurement];
    let corrections = &both[0].origin.corrections;
    let is_tested = both.iter().all(|it| !it.origin.has_default_angle);
    let test = format!(
        "We compare two measurements by {} test of their difference in the $q$--$u$ plane.",
        test_name(both.iter().any(|it| it.sampling.dof.is_some()))
    );
    let has_shared_errors = corrections.apart_from(corrections) != *corrections;
    let sentences = [
        Some(if is_tested {
            test
        } else {
            "We compare only the degrees of two measurements, since an angle is missing.".into()
        }),
        Some(format!(
            "The credible intervals of the changes follow from their two posteriors, each under {}.",
            prior(analysis.prior(), analysis.measurement.unit)
        )),
        debiasing(both[1].origin.debiased)
            .map(|by| format!("We recovered the reference from a value debiased with {by}.")),
        (!corrections.is_empty()).then(|| "Both were corrected alike.".into()),
        (has_shared_errors && is_tested)
            .then(|| "The errors of the corrections that they share cancel in the test.".into()),
        has_shared_errors.then(|| {
            "The interval of the change in $P$ includes those errors, and so is cautious.".into()
        }),
    ];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

pub(crate) fn test_name(has_estimated_errors: bool) -> &'static str {
    if has_estimated_errors { "an $F$" } else { r"a $\chi^2$" }
}

fn detection(analysis: &Analysis, approach: Approach) -> String {
    let is_estimated = analysis.measurement.sampling.dof.is_some();
    let test = format!(
        "The significance is the two-sided Gaussian equivalent of {} test against no polarization{}.",
        test_name(is_estimated),
        if is_estimated { "" } else { ", with two degrees of freedom" }
    );
    let level = signs(analysis.detection_level);
    let model = match approach.of_degree(analysis) {
        Approach::Credible => "the same prior".into(),
        Approach::Confidence => model(analysis),
    };
    match limit(analysis) {
        None => format!("{test} We require {level} confidence for a detection."),
        Some(Limit::Below(_)) => format!(
            "{test} The signal is below the {level} detection threshold, so we give the one-sided \
             {level} credible upper limit under {model}."
        ),
        Some(Limit::Unconstrained) => format!(
            "{test} The signal is below the {level} detection threshold. Under {model}, {}, so $P$ is unconstrained.",
            signs(why_unconstrained(analysis))
        ),
    }
}
