//! The parts of an answer that a list or a table quotes.

use super::approach::Approach;
use super::rounding::{Quote, places_of};
use super::verdict::{Limit, limit, rounded_significance, significance};
use crate::engine::Answer;

#[derive(Clone, Debug)]
pub(crate) struct Rounded {
    pub(crate) degree: Quote,
    pub(crate) angle: Option<Quote>,
    pub(crate) significance: String,
    /// A detection has none.
    pub(crate) limit: Option<Limit>,
}

impl Rounded {
    /// None for an answer without results.
    pub(crate) fn new(answer: &Answer, approach: Approach) -> Option<Self> {
        if let Some(analysis) = &answer.analysis {
            let has_angle = !analysis.measurement.origin.has_default_angle;
            return Some(Self {
                degree: approach.degree(analysis),
                angle: approach.angle(analysis).filter(|_| has_angle),
                significance: significance(analysis),
                limit: limit(analysis),
            });
        }
        let common = answer.common.as_ref()?;
        let places = places_of(common.posterior_mode, common.credible);
        Some(Self {
            degree: Quote::of(common.posterior_mode, common.credible),
            angle: None,
            significance: rounded_significance(common.significance, common.choices.detection_level),
            limit: (!common.is_detected)
                .then(|| Limit::new(common.quoted_limit, common.is_unconstrained, places)),
        })
    }
}
