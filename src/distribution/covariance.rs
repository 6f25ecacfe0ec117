//! The errors of q and u, as an ellipse.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

/// Axes that agree this well are equal, and the closed forms for a circle apply.
const EQUAL_AXES: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ErrorEllipse {
    /// The largest standard deviation in any direction.
    pub(crate) major: f64,
    /// The smallest.
    pub(crate) minor: f64,
    /// The direction of the major axis, counter-clockwise from q.
    pub(crate) tilt: f64,
}

impl ErrorEllipse {
    pub(crate) fn circle(sigma: f64) -> Self {
        Self { major: sigma, minor: sigma, tilt: 0.0 }
    }

    /// Diagonalizes the covariance matrix.
    pub(crate) fn new(sigma_q: f64, sigma_u: f64, correlation: f64) -> Self {
        let scale = sigma_q.max(sigma_u);
        let (q, u) = (sigma_q / scale, sigma_u / scale);
        let (difference, mixed) = (0.5 * (q - u) * (q + u), correlation * q * u);
        let spread = difference.hypot(mixed);
        if spread < EQUAL_AXES {
            return Self::circle(sigma_q);
        }
        let major = (0.5 * (q * q + u * u) + spread).sqrt();
        let area = q * u * ((1.0 - correlation) * (1.0 + correlation)).sqrt();
        Self {
            major: scale * major,
            minor: scale * area / major,
            tilt: 0.5 * mixed.atan2(difference),
        }
    }

    /// The inverse of [`Self::new`]: the errors of q and of u, and their correlation.
    pub(crate) fn components(&self) -> [f64; 3] {
        let [sigma_q, sigma_u] = [0.0, FRAC_PI_2].map(|direction| self.along(direction));
        let excess = (self.major - self.minor) * (self.major + self.minor);
        [sigma_q, sigma_u, 0.5 * excess * (2.0 * self.tilt).sin() / (sigma_q * sigma_u)]
    }

    /// The offset in q and u of a point on the ellipse χ² = 1, by its phase around the ellipse.
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn rim(&self, phase: f64) -> [f64; 2] {
        self.unwhiten([phase.cos(), phase.sin()])
    }

    pub(crate) fn is_circle(&self) -> bool {
        self.major == self.minor
    }

    pub(crate) fn axis_ratio(&self) -> f64 {
        self.major / self.minor
    }

    /// The standard deviation of the component in the given direction.
    pub(crate) fn along(&self, direction: f64) -> f64 {
        if self.is_circle() {
            return self.major;
        }
        let (sin, cos) = (direction - self.tilt).sin_cos();
        (self.major * cos).hypot(self.minor * sin)
    }

    /// The root mean square of the errors of q and u.
    pub(crate) fn rms(&self) -> f64 {
        self.along(self.tilt + FRAC_PI_4)
    }

    /// How far the ellipse χ² = 1 reaches in the given direction.
    pub(crate) fn radius(&self, direction: f64) -> f64 {
        if self.is_circle() {
            return self.major;
        }
        let (sin, cos) = (direction - self.tilt).sin_cos();
        1.0 / (cos / self.major).hypot(sin / self.minor)
    }

    /// For a vector in the direction zero: the [`Self::radius`] there, and in that unit the `shear`
    /// and `across` of [`Whitened`](super::whitened::Whitened).
    pub(crate) fn whitening(&self) -> [f64; 3] {
        if self.is_circle() {
            return [self.major, 0.0, 1.0];
        }
        let (sin, cos) = self.tilt.sin_cos();
        let across = (self.major * sin).hypot(self.minor * cos);
        let covariance = (self.major - self.minor) * (self.major + self.minor) * sin * cos;
        let radius = self.major * self.minor / across;
        [radius, covariance / (across * radius), across / radius]
    }

    /// With an independent error, equal in q and u, added in quadrature.
    pub(crate) fn widened(&self, sigma: f64) -> Self {
        Self { major: self.major.hypot(sigma), minor: self.minor.hypot(sigma), ..*self }.or_circle()
    }

    /// With an independent error along one vector, whose length is the standard deviation.
    pub(crate) fn stretched(&self, [q, u]: [f64; 2]) -> Self {
        if [q, u] == [0.0; 2] {
            return *self;
        }
        let (sin, cos) = self.tilt.sin_cos();
        let [x, y] = [q * cos + u * sin, u * cos - q * sin].map(|part| part / self.major);
        let ratio = self.minor / self.major;
        let (along, across) = (1.0 + x * x, ratio * ratio + y * y);
        let difference = 0.5 * (along - across);
        let major = (0.5 * (along + across) + difference.hypot(x * y)).sqrt();
        // The determinant as a sum of positive terms, so that a thin ellipse keeps its width.
        let area = (ratio * ratio * along + y * y).sqrt();
        let tilt = self.tilt + 0.5 * (x * y).atan2(difference);
        Self { major: self.major * major, minor: self.major * area / major, tilt }.or_circle()
    }

    /// An offset in q and u, in standard deviations along the major and the minor axis.
    pub(crate) fn whiten(&self, [q, u]: [f64; 2]) -> [f64; 2] {
        let (sin, cos) = self.tilt.sin_cos();
        [(q * cos + u * sin) / self.major, (u * cos - q * sin) / self.minor]
    }

    /// The inverse of [`Self::whiten`].
    #[cfg(any(test, feature = "app"))]
    pub(crate) fn unwhiten(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let (sin, cos) = self.tilt.sin_cos();
        let (along, across) = (self.major * x, self.minor * y);
        [along * cos - across * sin, along * sin + across * cos]
    }

    /// A circle, if the axes agree to rounding.
    pub(crate) fn or_circle(self) -> Self {
        if self.axis_ratio() < 1.0 + EQUAL_AXES { Self::circle(self.major) } else { self }
    }

    /// The same ellipse in units of `unit`, with directions counted from `direction`.
    pub(crate) fn relative_to(&self, unit: f64, direction: f64) -> Self {
        Self { major: self.major / unit, minor: self.minor / unit, tilt: self.tilt - direction }
    }
}
