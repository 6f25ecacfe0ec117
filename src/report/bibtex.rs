//! The works that a methods sentence may cite.

pub(crate) const PAPER_BIBTEX: &str = "\
@article{Maier2014,
  author  = {Maier, D. and Tenzer, C. and Santangelo, A.},
  title   = {Point and Interval Estimation on the Degree and the Angle of Polarization: A {B}ayesian Approach},
  journal = {Publications of the Astronomical Society of the Pacific},
  year    = {2014},
  volume  = {126},
  pages   = {459--468},
  doi     = {10.1086/676820}
}
";

pub(super) const MAS_BIBTEX: &str = "
@article{Plaszczynski2014,
  author  = {Plaszczynski, S. and Montier, L. and Levrier, F. and Tristram, M.},
  title   = {A novel estimator of the polarization amplitude from normally distributed {S}tokes parameters},
  journal = {Monthly Notices of the Royal Astronomical Society},
  year    = {2014},
  volume  = {439},
  pages   = {4048--4056}
}
";

pub(super) const COUNTS_BIBTEX: &str = "
@inproceedings{Elsner2012,
  author    = {Elsner, R. F. and O'Dell, S. L. and Weisskopf, M. C.},
  title     = {Measuring {X}-ray polarization in the presence of systematic effects: known background},
  booktitle = {Proceedings of SPIE},
  year      = {2012},
  volume    = {8443},
  pages     = {84434N}
}
";

pub(super) const ARC_BIBTEX: &str = "
@article{Fieller1954,
  author  = {Fieller, E. C.},
  title   = {Some Problems in Interval Estimation},
  journal = {Journal of the Royal Statistical Society, Series B},
  year    = {1954},
  volume  = {16},
  pages   = {175--185}
}
";

pub(super) const GEORGE_BIBTEX: &str = "
@article{George2012,
  author  = {George, S. J. and Stil, J. M. and Keller, B. W.},
  title   = {Detection Thresholds and Bias Correction in Polarized Intensity},
  journal = {Publications of the Astronomical Society of Australia},
  year    = {2012},
  volume  = {29},
  pages   = {214--220}
}
";
