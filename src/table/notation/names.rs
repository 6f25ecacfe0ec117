//! Column names as people write them.

use super::units::StatedUnit;
use super::words::{self, is_among};

/// What a column measures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Observable {
    Degree,
    PolarizedIntensity,
    Snr,
    Angle,
    /// `X`, which is the angle χ in some tables and a coordinate in most.
    X,
    I,
    /// Q or q: the name alone does not say whether it is normalized.
    Q,
    U,
    QOverI,
    UOverI,
    /// An error that does not say of what.
    Sigma,
    Correlation,
    Covariance,
    Counts,
    Background,
    Modulation,
}

/// Names of a degree that point to a fraction, though some tables hold percentages under them.
const FRACTIONS: &str = "polfrac polfraction pf pfrac pfraction fpol fracpol fracp fractionalpol \
    polarizationfraction polarisationfraction fractionalpolarization fractionalpolarisation";

/// In lower case, with everything but letters and digits left out.
const QUANTITIES: [(Observable, &str); 17] = [
    (
        Observable::Degree,
        "degree p pd pl pol poln plin linpol dolp dop polarization polarisation poldeg poldegree \
         polarizationdegree polarisationdegree degreepolarization degreepolarisation degreepol \
         degreeofpolarization degreeofpolarisation percentpol polpercent",
    ),
    (Observable::Degree, FRACTIONS),
    (
        Observable::PolarizedIntensity,
        "pi ip ipol polint polintensity polflux polarizedintensity polarisedintensity \
         polarizedflux polarisedflux polarizedfluxdensity polarisedfluxdensity",
    ),
    (Observable::Snr, "snr sn psnr snrp pdp psigma psigmap"),
    (
        Observable::Angle,
        "angle pa evpa theta psi chi ang aolp aop pang polang polangle polpa posang positionangle \
         polarizationangle polarisationangle anglepolarization anglepolarisation \
         polarizationpositionangle polarisationpositionangle electricvectorpositionangle",
    ),
    (Observable::X, "x"),
    (Observable::I, "i stokesi"),
    (Observable::Q, "q stokesq"),
    (Observable::U, "u stokesu"),
    (Observable::QOverI, "qoveri qn qnorm normq"),
    (Observable::UOverI, "uoveri un unorm normu"),
    (Observable::Sigma, "sigma sig er err errs error unc uncert uncertainty stderr"),
    (Observable::Correlation, "correlation corrqu rhoqu qucorr"),
    (Observable::Covariance, "covariance covariancequ covqu covarqu qucov quncov"),
    (Observable::Counts, "counts sourcecounts"),
    (Observable::Background, "background bg bkg bkgd backgroundcounts bgcounts bkgcounts"),
    (Observable::Modulation, "modulation modulationfactor modf mu"),
];

/// Mark an error before or after a quantity's name.
pub(super) const ERROR_WORDS: &str =
    "e er err error errorof sig sigma unc uncert uncertainty sd std stdev stddev stderr rms";
/// Mark an error only in front: behind, they are bands.
pub(super) const ERROR_PREFIXES: &str = "d delta s u";
/// Beside a quantity's name, these make it something else.
pub(super) const OTHER_THINGS: &str =
    "value val flag circ circular upper lower lim limit ul mask snr";
const DEBIASED: &str = "debiased debias debiassed unbiased bias deb db mas ebal";
const TURNED: &str = "rotated rot rot90";

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Meaning {
    pub(crate) quantity: Observable,
    pub(crate) is_error: bool,
    /// What tells one set of columns from another, such as the band in `P_V`; often empty.
    pub(crate) set: String,
    /// A degree that is debiased, or an angle that is turned by 90°.
    pub(crate) is_derived: bool,
}

impl Meaning {
    pub(crate) fn of(quantity: Observable) -> Self {
        Self { quantity, is_error: false, set: String::new(), is_derived: false }
    }

    /// Also an error that does not say of what.
    pub(crate) fn is_any_error(&self) -> bool {
        self.is_error || self.quantity == Observable::Sigma
    }
}

/// What a name says about its column, and the unit that it states.
pub(crate) fn interpret(name: &str) -> (Option<Meaning>, Option<StatedUnit>) {
    let (words, unit) = words_and_unit(name);
    // A small u in front marks an uncertainty, but U_I is Stokes U in the I band.
    let is_banded_u = name.starts_with('U') && words.get(1).is_some_and(|word| word.len() == 1);
    let read = |words: &[&str]| {
        meaning(words, if is_banded_u && words.first() == Some(&"u") { 1 } else { words.len() })
    };
    (with_derivation(&words, &read), unit)
}

/// Whether the name is that of a degree, and calls it a fraction.
pub(crate) fn suggests_fraction(name: &str) -> bool {
    let letters = words::split(name).0.concat();
    FRACTIONS.split(' ').any(|word| letters == word || word.len() > 4 && letters.contains(word))
}

pub(super) fn words_and_unit(name: &str) -> (Vec<String>, Option<StatedUnit>) {
    let (mut words, mut unit) = words::split(name);
    // In "pol_deg" and "polarization degree" the last word is no unit.
    if let [_, .., last] = &words[..]
        && quantity_or_error(&words.concat()).is_none()
        && (last != "circ" || name.contains('^'))
        && let Some(stated) = StatedUnit::known(last)
    {
        unit = unit.or(Some(stated));
        words.pop();
    }
    (words, unit)
}

/// Reads the words without any that say "debiased" or "rotated", and notes those in the meaning.
pub(super) fn with_derivation(
    words: &[String],
    read: &dyn Fn(&[&str]) -> Option<Meaning>,
) -> Option<Meaning> {
    use Observable::{Angle, Degree, PolarizedIntensity};
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let derived = |marks: &str, quantities: &[Observable]| {
        let mut rest = words.clone();
        rest.retain(|word| !is_among(word, marks));
        if let [word] = words[..] {
            let unmarked = |mark| word.strip_suffix(mark).or_else(|| word.strip_prefix(mark));
            rest =
                vec![marks.split(' ').filter_map(unmarked).find(|&rest| quantity(rest).is_some())?];
        } else if rest.len() == words.len() {
            return None;
        }
        // "Bias corrected" is one mark.
        rest.retain(|word| !is_among(word, "corrected corr cor"));
        let meaning = read(&rest).filter(|meaning| quantities.contains(&meaning.quantity))?;
        Some(Meaning { is_derived: true, ..meaning })
    };
    derived(DEBIASED, &[Degree, PolarizedIntensity])
        .or_else(|| derived(TURNED, &[Angle]))
        .or_else(|| read(&words))
}

/// The longest run of leading words that names a quantity; the others name the set.
fn meaning(words: &[&str], most_words: usize) -> Option<Meaning> {
    // P_I and P_L are bands: only PI and Pl, in one word, are other quantities.
    let is_band = |pair: &[&str]| {
        let name = |word: &str, letter| {
            word == letter || without_error_mark(word).any(|rest| rest == letter)
        };
        name(pair[0], "p") && ["i", "l"].contains(&pair[1]) || name(pair[0], "i") && pair[1] == "p"
    };
    let most_words =
        words.windows(2).position(is_band).map_or(most_words, |at| most_words.min(at + 1));
    (1..=most_words).rev().find_map(|count| {
        let (quantity, mut is_error) = quantity_or_error(&words[..count].concat())?;
        let mut set = &words[count..];
        if let [first @ .., last] = set
            && is_among(last, ERROR_WORDS)
        {
            (set, is_error) = (first, true);
        }
        let is_other_thing = set.iter().any(|word| is_among(word, OTHER_THINGS));
        (!is_other_thing).then(|| Meaning { is_error, set: set.join("_"), ..Meaning::of(quantity) })
    })
}

fn quantity_or_error(word: &str) -> Option<(Observable, bool)> {
    let error = || {
        let of = without_error_mark(word).filter_map(quantity).find(|&of| of != Observable::Sigma);
        of.map(|of| (of, true))
    };
    quantity(word).map(|quantity| (quantity, false)).or_else(error)
}

/// Each way to take the mark of an error off the word.
pub(super) fn without_error_mark(word: &str) -> impl Iterator<Item = &str> {
    let prefixes = ERROR_WORDS.split(' ').chain(ERROR_PREFIXES.split(' '));
    let before_suffix = ERROR_WORDS.split(' ').filter_map(|mark| word.strip_suffix(mark));
    prefixes.filter_map(|mark| word.strip_prefix(mark)).chain(before_suffix)
}

pub(super) fn quantity(word: &str) -> Option<Observable> {
    QUANTITIES.iter().find(|(_, names)| is_among(word, names)).map(|&(quantity, _)| quantity)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_give_quantity_error_and_set() {
        use Observable::*;
        let cases = [
            ("P PD Pol p[%] pol_deg Π $P$", Degree, false, ""),
            ("e_P dP sigma_P σ_P eP P_err err_PD[%] DP $\\sigma_P$ u_P ΔP", Degree, true, ""),
            ("PA P.A. EVPA[deg] theta θ(°) ANG pol_angle PA_rad", Angle, false, ""),
            ("sP_V P_V_err e_P(V)", Degree, true, "v"),
            ("PercentPol Percent_Pol linear_polarization fractional_pol", Degree, false, ""),
            ("Err._Percent_Pol error_in_P Uncertainty_of_polarization", Degree, true, ""),
            ("PI polint Pol_Flux polarized_intensity", PolarizedIntensity, false, ""),
            ("P_I", Degree, false, "i"),
            ("sP_I P_I_err e_P(I)", Degree, true, "i"),
            ("P_L", Degree, false, "l"),
            ("P_U", Degree, false, "u"),
            ("U(u_HIGH)", U, false, "u_high"),
            ("err_Q/I", QOverI, true, ""),
            ("U/I_inst", UOverI, false, "inst"),
            ("u_U u_err DU sigma_stokes_u", U, true, ""),
            ("u_Q(b_HIGH)", Q, true, "b_high"),
        ];
        for (names, quantity, is_error, set) in cases {
            for name in names.split(' ') {
                let expected = Meaning { quantity, is_error, set: set.into(), is_derived: false };
                assert_eq!(interpret(name).0, Some(expected), "{name}");
            }
        }
    }

    #[test]
    fn debiased_degrees_and_turned_angles_are_marked() {
        let degrees =
            "Debiased_Percent_Pol P_deb Pdb pol_debiased p_MAS de-biased_P P_bias_corrected";
        for (names, quantity) in
            [(degrees, Observable::Degree), ("RotatedTheta PA_rot", Observable::Angle)]
        {
            for name in names.split(' ') {
                let expected = Meaning { is_derived: true, ..Meaning::of(quantity) };
                assert_eq!(interpret(name).0, Some(expected), "{name}");
            }
        }
    }

    #[test]
    fn lookalikes_mean_nothing() {
        for name in
            ["Pr", "theater", "p_value", "P_circ", "P_upper", "E(B-V)", "ID", "V", "DEC", ""]
        {
            assert_eq!(interpret(name).0, None, "{name}");
        }
    }

    #[test]
    fn a_band_in_brackets_is_no_unit() {
        assert_eq!(interpret("P (K)").1, None);
        assert_eq!(interpret("P (K) [%]").1, Some(StatedUnit::PERCENT));
    }
}
