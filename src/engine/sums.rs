//! The running sums behind each kind of mean. They take constant memory.

use super::constancy::Constancy;
use crate::distribution::symmetric::Symmetric;
use crate::math::chi_squared;

/// One member, with Q and U as (`intensity` · x). All is divided by a positive scale near its I, so
/// that nothing is divided by I itself, which may be zero or negative.
#[derive(Clone, Copy)]
pub(super) struct Light {
    /// That scale, in the user's unit of flux.
    pub(super) scale: f64,
    pub(super) intensity: f64,
    pub(super) sigma_intensity: f64,
    pub(super) polarized: [f64; 2],
    /// The covariance of Q and U, and its inverse.
    pub(super) covariance: Symmetric,
    pub(super) weight: Symmetric,
    /// What was subtracted from x. With it, Q and U have a share of the noise of I.
    pub(super) shift: [f64; 2],
    pub(super) dof: Option<f64>,
}

/// A mean: x̄, its null covariance, and the relative error of the I that it is divided by.
pub(super) struct Vector {
    pub(super) centre: [f64; 2],
    pub(super) covariance: Symmetric,
    pub(super) relative_error: f64,
    pub(super) dof: Option<f64>,
}

/// The least-squares fit of (Q, U) = I·x.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Fit {
    centre: [f64; 2],
    weight: Symmetric,
    residual: f64,
    /// The weighted sum of the degrees, which sets the rounding error of the centre.
    size: f64,
}

impl Fit {
    /// `weight` is that of Q and U.
    #[inline(always)]
    fn add(&mut self, light: &Light, weight: Symmetric) {
        if light.intensity.abs() < 1e-30 {
            return self.residual += weight.between(light.polarized, light.polarized);
        }
        let (point, weight) =
            (light.polarized.map(|it| it / light.intensity), weight * light.intensity.powi(2));
        let total = self.weight + weight;
        // Welford's update, as a step from the heavier of the two, so that no digit of it is lost.
        let (old, new) = ((self.centre, self.weight), (point, weight));
        let ((heavy, heavy_weight), (light, light_weight)) =
            if weight.trace() > self.weight.trace() { (new, old) } else { (old, new) };
        let gap = [0, 1].map(|axis| light[axis] - heavy[axis]);
        let step = total.inverse().times(light_weight.times(gap));
        let rest = [0, 1].map(|axis| gap[axis] - step[axis]);
        self.residual += heavy_weight.between(step, step) + light_weight.between(rest, rest);
        self.centre = [0, 1].map(|axis| heavy[axis] + step[axis]);
        self.weight = total;
        self.size += weight.trace() * (point[0].abs() + point[1].abs());
    }

    /// The weighted sum of squares about any x.
    fn misfit(&self, x: [f64; 2]) -> f64 {
        let gap = [0, 1].map(|axis| x[axis] - self.centre[axis]);
        self.residual + self.weight.between(gap, gap)
    }

    /// Where the members cancel, rounding must not leave an angle behind.
    fn cleaned(&self, x: [f64; 2]) -> [f64; 2] {
        let rounding = 8.0 * f64::EPSILON * self.size / self.weight.trace();
        x.map(|part| if part.abs() < rounding { 0.0 } else { part })
    }
}

/// ∑ c W ⊗ W, from which ∑ c (W x)(W x)ᵀ and ∑ c (xᵀW x)² follow for an x that is found later.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Products {
    /// The sums of c W, times W's entries qq, uu and qu.
    by: [Symmetric; 3],
}

impl Products {
    fn add(&mut self, weight: Symmetric, factor: f64) {
        for (sum, entry) in self.by.iter_mut().zip([weight.qq, weight.uu, weight.qu]) {
            *sum = *sum + weight * (factor * entry);
        }
    }

    /// ∑ c (W x)(W x)ᵀ.
    fn at(&self, [q, u]: [f64; 2]) -> Symmetric {
        let [qq, uu, qu] = self.by.map(|sum| sum.times([q, u]));
        Symmetric {
            qq: q * qq[0] + u * qu[0],
            uu: q * qu[1] + u * uu[1],
            qu: q * qq[1] + u * qu[1],
        }
    }
}

/// The weighted mean. No weight depends on a measured q or u, since that would bias it.
///
/// With Wᵢ the inverse null covariance, rᵢ = σIᵢ/Iᵢ and k = 1 − 1/N, it is x̄ = D⁻¹ ∑Wᵢxᵢ, where
/// D = ∑Wᵢ(1 − k rᵢ²). The second term takes the noise of I out of the I² in Wᵢ.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Weighted {
    fit: Fit,
    /// ∑ rᵢ²Wᵢ, and the same times each member's shift.
    noise: Symmetric,
    shifted_noise: [f64; 2],
    /// With the factors rᵢ² and rᵢ⁴.
    second: Products,
    fourth: Products,
}

impl Weighted {
    #[inline(always)]
    pub(super) fn add(&mut self, light: &Light) {
        self.fit.add(light, light.weight);
        if light.sigma_intensity > 0.0 {
            let noise = light.weight * light.sigma_intensity.powi(2);
            let pull = noise.times(light.shift);
            self.noise = self.noise + noise;
            self.shifted_noise = [0, 1].map(|axis| self.shifted_noise[axis] + pull[axis]);
            self.second.add(light.weight, (light.sigma_intensity * light.intensity).powi(2));
            self.fourth.add(noise, 1.0);
        }
    }

    /// None if there is too little light.
    pub(super) fn mean(&self, members: usize) -> Option<Vector> {
        let k = 1.0 - 1.0 / members as f64;
        let divisor = self.fit.weight + self.noise * -k;
        let inverse = divisor.is_positive_definite().then(|| divisor.inverse())?;
        let pull = self.noise.times(self.fit.centre);
        let step = inverse.times([0, 1].map(|axis| k * (pull[axis] + self.shifted_noise[axis])));
        let centre = self.fit.cleaned([0, 1].map(|axis| self.fit.centre[axis] + step[axis]));
        if self.noise == Symmetric::default() {
            return Some(Vector { centre, covariance: inverse, relative_error: 0.0, dof: None });
        }
        // The error of I adds P² times `excess` to the covariance, mostly along the vector.
        let (null, degree) = (inverse.around(self.fit.weight), centre[0].hypot(centre[1]));
        let along = if degree > 0.0 { centre.map(|part| part / degree) } else { [1.0, 0.0] };
        let excess = inverse.around(self.second.at(along) + self.fourth.at(along) * k);
        let across = [-along[1], along[0]];
        if excess.between(across, across) < 1e-13 * excess.trace() {
            return Some(Vector {
                centre,
                covariance: null,
                relative_error: excess.trace().sqrt(),
                dof: None,
            });
        }
        // It is written as the error of one I. That error is chosen so that both the covariance and
        // the χ² of the detection stay exact (the Sherman–Morrison formula).
        let [of_null, of_whole] =
            [null, null + excess * degree.powi(2)].map(|it| it.inverse().times(along));
        let dot = |[q, u]: [f64; 2]| q * along[0] + u * along[1];
        let variance =
            (excess.between(of_null, of_whole) / (dot(of_null) * dot(of_whole))).max(0.0);
        let covariance = null + (excess + Symmetric::square_of(along) * -variance) * degree.powi(2);
        Some(Vector { centre, covariance, relative_error: variance.sqrt(), dof: None })
    }

    /// The χ² of [`Self::constancy`], if no member has an error of I. It costs nothing.
    pub(super) fn plain_chi_squared(&self) -> Option<f64> {
        (self.noise == Symmetric::default()).then_some(self.fit.residual)
    }

    /// The noise of I stretches the scatter along the vector. So the sum of squares is scaled to
    /// the χ² that has its mean and variance (Satterthwaite 1946).
    pub(super) fn constancy(&self, members: usize) -> Option<Constancy> {
        let (centre, pairs) = (self.mean(members)?.centre, 2.0 * members as f64);
        let stretch = self.noise.between(centre, centre);
        let mean = pairs + stretch;
        let scale = (mean + stretch + self.fourth.at(centre).between(centre, centre)) / mean;
        let misfit = self.fit.misfit(centre);
        Some(Constancy {
            chi_squared: misfit * (pairs / mean),
            degrees_of_freedom: 2 * members - 2,
            p_value: chi_squared::sf(misfit / scale, (pairs - 2.0) * (mean / pairs) / scale),
        })
    }
}

/// The polarization of all the light together: ∑(Q, U)/∑I.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Plain {
    /// The first member's scale, which is the unit of all sums.
    pub(super) unit: f64,
    pub(super) intensity: f64,
    intensity_variance: f64,
    polarized: [f64; 2],
    covariance: Symmetric,
    /// With equal weights, for the scatter.
    fit: Fit,
    /// ∑ σᵢ⁴/νᵢ, which is zero if all errors are known.
    unsteadiness: f64,
}

impl Plain {
    pub(super) fn add(&mut self, light: &Light) {
        if self.unit == 0.0 {
            self.unit = light.scale;
        }
        let scale = light.scale / self.unit;
        let covariance = light.covariance * scale.powi(2);
        self.intensity += scale * light.intensity;
        self.intensity_variance += (scale * light.sigma_intensity).powi(2);
        self.polarized = [0, 1].map(|axis| self.polarized[axis] + scale * light.polarized[axis]);
        self.covariance = self.covariance + covariance;
        self.fit.add(light, Symmetric { qq: 1.0, uu: 1.0, qu: 0.0 } * scale.powi(2));
        self.unsteadiness += light.dof.map_or(0.0, |dof| covariance.trace().powi(2) / dof);
    }

    pub(super) fn has_estimated_errors(&self) -> bool {
        self.unsteadiness > 0.0
    }

    /// With the errors of the three sums. None if there is too little light.
    pub(super) fn mean(&self) -> Option<Vector> {
        (self.intensity > 0.0).then(|| Vector {
            centre: self.fit.cleaned(self.polarized.map(|part| part / self.intensity)),
            covariance: self.covariance * self.intensity.powi(-2),
            relative_error: self.intensity_variance.sqrt() / self.intensity,
            // Welch and Satterthwaite's. Rounding must not take it below that of one member.
            dof: self
                .has_estimated_errors()
                .then(|| (self.covariance.trace().powi(2) / self.unsteadiness).clamp(2.0, 1e12)),
        })
    }

    /// The same mean, with one error for q and u from the scatter. That holds the noise of I too.
    pub(super) fn mean_by_scatter(&self, members: usize) -> Option<Vector> {
        let (centre, dof) = (self.mean()?.centre, 2.0 * members as f64 - 2.0);
        let variance = members as f64 * self.fit.misfit(centre) / (dof * self.intensity.powi(2));
        let covariance = Symmetric { qq: variance, uu: variance, qu: 0.0 };
        Some(Vector { centre, covariance, relative_error: 0.0, dof: Some(dof) })
    }

    /// For estimated errors: the F test of the scatter against them.
    pub(super) fn constancy(&self, members: usize) -> Option<Constancy> {
        let (stated, found) = (self.mean()?, self.mean_by_scatter(members)?);
        let of_intensity = Symmetric::square_of(stated.centre) * stated.relative_error.powi(2);
        let chi_squared =
            found.dof? * found.covariance.trace() / (stated.covariance + of_intensity).trace();
        let p_value = chi_squared::sf_with_estimated_errors(chi_squared, found.dof?, stated.dof?);
        Some(Constancy { chi_squared, degrees_of_freedom: 2 * members - 2, p_value })
    }
}
