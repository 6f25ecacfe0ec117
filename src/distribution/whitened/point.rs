/// The posterior of the degree at one point.
#[derive(Clone, Copy)]
pub(crate) struct DegreeAt<T> {
    pub(crate) cdf: T,
    pub(crate) pdf: T,
    /// The first and the second derivative of the pdf.
    pub(crate) slope: T,
    pub(crate) bend: T,
}
