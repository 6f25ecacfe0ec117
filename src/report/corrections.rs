//! The corrections in force, in words.

use super::latex::signs;
use super::rounding::{Places, latex_number};
use crate::distribution::angle::sky_degrees;
use crate::measurement::Corrections;
use crate::text::number::tidy;
use crate::unit::{AngleRange, Scale};

/// A short name for each, in the order in which they are applied.
pub(crate) fn names(corrections: &Corrections) -> Vec<&'static str> {
    let Corrections { instrumental, foreground, .. } = *corrections;
    [
        ("mirror", corrections.is_mirrored),
        (
            "instrumental polarization",
            instrumental != [0.0; 2] || corrections.sigma_instrumental > 0.0,
        ),
        ("efficiency", corrections.efficiency != 1.0 || corrections.sigma_efficiency > 0.0),
        ("angle offset", corrections.angle_offset != 0.0 || corrections.sigma_angle_offset > 0.0),
        ("foreground", foreground != [0.0; 2] || corrections.sigma_foreground > 0.0),
        ("error floor", corrections.systematic > 0.0),
    ]
    .into_iter()
    .filter_map(|(name, applies)| applies.then_some(name))
    .collect()
}

/// What was done, with its values, as whole sentences in LaTeX. Empty if nothing was.
pub(crate) fn latex(corrections: &Corrections, unit: Scale) -> String {
    let Corrections { efficiency, angle_offset, systematic, .. } = *corrections;
    let degree = |value: f64| format!("{}{}", as_typed(value), signs(unit.suffix()));
    let (q, u) = if unit == Scale::Flux { ('Q', 'U') } else { ('q', 'u') };
    let vector = |what: &str, [x, y]: [f64; 2], sigma: f64, is_polar: bool| {
        let size = if is_polar {
            let angle = AngleRange::Positive.fold(sky_degrees(y.atan2(x)));
            format!(r"${}$ at ${}^\circ$", degree(x.hypot(y)), as_typed(angle))
        } else {
            format!("${q} = {}$, ${u} = {}$", degree(x), degree(y))
        };
        let error = format!("an error of ${}$ in each of ${q}$ and ${u}$", degree(sigma));
        match ([x, y] != [0.0; 2], sigma > 0.0) {
            (true, true) => Some(format!("subtracted {what} of {size} (with {error})")),
            (true, false) => Some(format!("subtracted {what} of {size} (taken as exact)")),
            (false, true) => Some(format!("allowed for {what} with {error}")),
            (false, false) => None,
        }
    };
    let Corrections { instrumental, foreground, is_foreground_polar, .. } = *corrections;
    let calibration = |value: f64, error: f64, unit: &str| match error > 0.0 {
        true => format!(r"${}{unit} \pm {}{unit}$", as_typed(value), as_typed(error)),
        false => format!("${}{unit}$", as_typed(value)),
    };
    let Corrections { sigma_efficiency, sigma_angle_offset, .. } = *corrections;
    let steps = [
        corrections.is_mirrored.then(|| format!("changed the sign of ${u}$")),
        vector("an instrumental polarization", instrumental, corrections.sigma_instrumental, false),
        (efficiency != 1.0 || sigma_efficiency > 0.0).then(|| {
            format!(
                "divided by a polarimetric efficiency of {}",
                calibration(efficiency, sigma_efficiency, "")
            )
        }),
        (angle_offset != 0.0 || sigma_angle_offset > 0.0).then(|| {
            format!(
                "added {} to the angle",
                calibration(angle_offset, sigma_angle_offset, r"^\circ")
            )
        }),
        vector(
            "a foreground polarization",
            foreground,
            corrections.sigma_foreground,
            is_foreground_polar,
        ),
        (systematic > 0.0)
            .then(|| format!("added a systematic error of ${}$ in quadrature", degree(systematic))),
    ];
    let steps: Vec<_> = steps.into_iter().flatten().collect();
    let steps = match &steps[..] {
        [] => return String::new(),
        [one] => one.clone(),
        [first, second] => format!("{first} and {second}"),
        [most @ .., last] => format!("{}, and {last}", most.join(", ")),
    };
    let exact = match (
        efficiency != 1.0 && sigma_efficiency == 0.0,
        angle_offset != 0.0 && sigma_angle_offset == 0.0,
    ) {
        (true, true) => " The efficiency and the angle offset were taken as exact.",
        (true, false) => " The efficiency was taken as exact.",
        (false, true) => " The angle offset was taken as exact.",
        (false, false) => "",
    };
    format!("We {steps}.{exact}")
}

/// With the digits that were typed, and none from arithmetic.
fn as_typed(value: f64) -> String {
    latex_number(&tidy(if value == 0.0 { 0.0 } else { Places::of(value, 10).round(value) }))
}
