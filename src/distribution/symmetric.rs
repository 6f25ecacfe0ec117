//! Symmetric 2×2 matrices: covariances of q and u, and their inverses, the weights.

use std::ops::{Add, Mul};

use super::covariance::ErrorEllipse;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Symmetric {
    pub(crate) qq: f64,
    pub(crate) uu: f64,
    pub(crate) qu: f64,
}

impl Symmetric {
    /// The ellipse's covariance raised to `power`. A circle gives equal diagonal terms exactly.
    pub(crate) fn power_of(errors: ErrorEllipse, power: i32) -> Self {
        let (along, across) = (errors.major.powi(2 * power), errors.minor.powi(2 * power));
        if errors.is_circle() {
            return Self { qq: along, uu: along, qu: 0.0 };
        }
        let (sin, cos) = errors.tilt.sin_cos();
        Self {
            qq: along * cos * cos + across * sin * sin,
            uu: along * sin * sin + across * cos * cos,
            qu: (along - across) * sin * cos,
        }
    }

    /// v vᵀ.
    pub(crate) fn square_of([q, u]: [f64; 2]) -> Self {
        Self { qq: q * q, uu: u * u, qu: q * u }
    }

    pub(crate) fn is_positive_definite(self) -> bool {
        self.qq > 0.0 && self.qq * self.uu > self.qu * self.qu
    }

    /// The ellipse that has this covariance.
    pub(crate) fn ellipse(self) -> ErrorEllipse {
        let (sigma_q, sigma_u) = (self.qq.sqrt(), self.uu.sqrt());
        ErrorEllipse::new(sigma_q, sigma_u, self.qu / (sigma_q * sigma_u))
    }

    #[inline]
    pub(crate) fn trace(self) -> f64 {
        self.qq + self.uu
    }

    #[inline]
    pub(crate) fn inverse(self) -> Self {
        let determinant = self.qq * self.uu - self.qu * self.qu;
        Self { qq: self.uu / determinant, uu: self.qq / determinant, qu: -self.qu / determinant }
    }

    #[inline]
    pub(crate) fn times(self, [q, u]: [f64; 2]) -> [f64; 2] {
        [self.qq * q + self.qu * u, self.qu * q + self.uu * u]
    }

    /// aᵀ M b.
    #[inline]
    pub(crate) fn between(self, a: [f64; 2], b: [f64; 2]) -> f64 {
        let [q, u] = self.times(b);
        a[0] * q + a[1] * u
    }

    /// M `inner` M.
    pub(crate) fn around(self, inner: Self) -> Self {
        let (q, u) = ([self.qq, self.qu], [self.qu, self.uu]);
        Self { qq: inner.between(q, q), uu: inner.between(u, u), qu: inner.between(q, u) }
    }
}

impl Add for Symmetric {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { qq: self.qq + other.qq, uu: self.uu + other.uu, qu: self.qu + other.qu }
    }
}

impl Mul<f64> for Symmetric {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self { qq: self.qq * factor, uu: self.uu * factor, qu: self.qu * factor }
    }
}
