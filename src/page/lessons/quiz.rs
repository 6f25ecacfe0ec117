//! The claims at the end of the summary, each true or false.

use super::place::Place;

pub(crate) struct Claim {
    pub(crate) text: &'static str,
    pub(crate) is_true: bool,
    pub(crate) reason: &'static str,
    /// The names of the lesson and the step that show it.
    shown_at: [&'static str; 2],
}

impl Claim {
    pub(crate) fn place(&self) -> Place {
        Place::named(self.shown_at[0], self.shown_at[1]).expect("the tests follow every link")
    }
}

pub(crate) static CLAIMS: [Claim; 7] = [
    Claim {
        text: "Turning the light by 90° moves its point to the opposite side of the q–u plane.",
        is_true: true,
        reason: "The point turns twice as far.",
        shown_at: ["light", "7"],
    },
    Claim {
        text: "A source that is not polarized gives p = 0 on average.",
        is_true: false,
        reason: "A distance is never negative.",
        shown_at: ["1", "3"],
    },
    Claim {
        text: "My 68 % confidence interval contains the truth with 68 % probability.",
        is_true: false,
        reason: "It can even be empty.",
        shown_at: ["3", "5"],
    },
    Claim {
        text: "A new prior changes the credible interval, but not the confidence interval.",
        is_true: true,
        reason: "Only the posterior uses the prior.",
        shown_at: ["bayes", "5"],
    },
    Claim {
        text: "A 68 % credible interval hits in 68 % of the measurements of every source.",
        is_true: false,
        reason: "Its promise is for the vertical strip.",
        shown_at: ["6", "2"],
    },
    Claim {
        text: "For a strong signal, the two intervals are almost the same.",
        is_true: true,
        reason: "The two bands lie on top of each other.",
        shown_at: ["6", "5"],
    },
    Claim {
        text: "You measure p = 2. You can report a detection.",
        is_true: false,
        reason: "Start with an upper limit.",
        shown_at: ["summary", "2"],
    },
];
