/// What is assumed about the source before it is measured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prior {
    /// Flat in the degree and the angle: the paper's choice.
    #[default]
    Polar,
    /// The same, but with no degree above 100 %.
    Bounded,
    /// Flat in q and u, which favours large degrees.
    Jeffreys,
}

impl Prior {
    pub(crate) const ALL: [Self; 3] = [Self::Polar, Self::Bounded, Self::Jeffreys];

    /// Its name in links and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Polar => "polar",
            Self::Bounded => "bounded",
            Self::Jeffreys => "jeffreys",
        }
    }
}
