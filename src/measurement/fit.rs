//! The curve through readings at several angles φ of an analyser, by weighted least squares.
//! Both models hold m = q cos 2φ + u sin 2φ.

/// The curve is found when no parameter moves by more than this share of its error.
const SETTLED: f64 = 1e-10;
const MAX_STEPS: usize = 500;
/// A count of zero must not get an infinite weight.
const LEAST_COUNT: f64 = 0.5;

type Matrix = [[f64; 3]; 3];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Point {
    /// 2φ, in radians.
    pub(crate) phase: f64,
    /// One beam's reading, or (o − e)/(o + e) of two.
    pub(crate) value: f64,
    /// None for a count in one beam, whose variance is its fitted value.
    pub(crate) sigma: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Curve {
    has_two_beams: bool,
    /// Q, U and I of one beam, in which a reading is I(1 + m)/2. Or q, u and γ of two beams, which
    /// give (m + γ)/(1 + γm): the transparency cancels, and γ takes up their unequal gains.
    parameters: [f64; 3],
    covariance: Matrix,
    pub(crate) chi_squared: f64,
}

impl Curve {
    /// By the method of Gauss and Newton. None if the points do not settle the curve.
    pub(crate) fn through(points: &[Point], has_two_beams: bool) -> Option<Self> {
        let mean = points.iter().map(|point| point.value).sum::<f64>() / points.len() as f64;
        let parameters =
            [0.0, 0.0, if has_two_beams { mean.clamp(-0.99, 0.99) } else { 2.0 * mean }];
        let mut curve =
            Self { has_two_beams, parameters, covariance: Matrix::default(), chi_squared: 0.0 };
        for index in 0..MAX_STEPS {
            let (mut normal, mut pull, mut chi_squared) = (Matrix::default(), [0.0; 3], 0.0);
            for point in points {
                let ((value, slopes), weight) =
                    (curve.with_slopes(point.phase), curve.sigma(point).powi(-2));
                for (row, slope) in slopes.into_iter().enumerate() {
                    pull[row] += weight * slope * (point.value - value);
                    normal[row] = [0, 1, 2]
                        .map(|column| normal[row][column] + weight * slope * slopes[column]);
                }
                chi_squared += weight * (point.value - value).powi(2);
            }
            (curve.covariance, curve.chi_squared) = (inverse(normal)?, chi_squared);
            let step = curve.covariance.map(|row| dot(row, pull));
            let size = curve.parameters.iter().fold(0.0, |size, it| it.abs().max(size));
            if (0..3).all(|at| {
                step[at].abs() <= SETTLED * curve.covariance[at][at].sqrt() + 1e-13 * size
            }) {
                return Some(curve);
            }
            // Where a count near zero makes the weights swing, half steps calm them.
            let share = if index < 20 { 1.0 } else { 0.5 };
            curve.parameters = [0, 1, 2].map(|at| curve.parameters[at] + share * step[at]);
        }
        None
    }

    /// With the errors at which its χ² equals its degrees of freedom.
    pub(crate) fn with_errors_from_scatter(self, dof: usize) -> Self {
        let factor = self.chi_squared / dof as f64;
        Self { covariance: self.covariance.map(|row| row.map(|entry| factor * entry)), ..self }
    }

    #[cfg(any(test, feature = "app"))]
    pub(crate) fn at(&self, phase: f64) -> f64 {
        self.with_slopes(phase).0
    }

    pub(crate) fn sigma(&self, point: &Point) -> f64 {
        point.sigma.unwrap_or_else(|| self.with_slopes(point.phase).0.max(LEAST_COUNT).sqrt())
    }

    /// The error of (o − e)/(o + e), from the beams and their errors. Without errors they are counts.
    pub(crate) fn sigma_of_beams(beams: [f64; 2], errors: Option<[f64; 2]>) -> f64 {
        let [o, e] =
            if errors.is_some() { beams } else { beams.map(|count| count.max(LEAST_COUNT)) };
        let [sigma_o, sigma_e] = errors.unwrap_or([o.sqrt(), e.sqrt()]);
        2.0 * (e / (o + e) * sigma_o).hypot(o / (o + e) * sigma_e) / (o + e)
    }

    /// The fitted I and its error. Two beams have none.
    pub(crate) fn intensity(&self) -> Option<[f64; 2]> {
        (!self.has_two_beams).then(|| [self.parameters[2], self.covariance[2][2].sqrt()])
    }

    /// q and u as fractions, their errors, and the correlation of those.
    pub(crate) fn polarization(&self) -> ([f64; 2], [f64; 2], f64) {
        let [x, y, third] = self.parameters;
        let (qu, slopes) = match self.has_two_beams {
            true => ([x, y], [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]),
            false => (
                [x / third, y / third],
                [[1.0, 0.0, -x / third], [0.0, 1.0, -y / third]]
                    .map(|row| row.map(|it| it / third)),
            ),
        };
        let between =
            |a: usize, b: usize| dot(slopes[a], self.covariance.map(|row| dot(row, slopes[b])));
        let errors = [0, 1].map(|axis| between(axis, axis).sqrt());
        (qu, errors, between(0, 1) / (errors[0] * errors[1]))
    }

    /// The value at 2φ, and its derivatives by the three parameters.
    fn with_slopes(&self, phase: f64) -> (f64, [f64; 3]) {
        let ((sin, cos), [x, y, third]) = (phase.sin_cos(), self.parameters);
        let m = x * cos + y * sin;
        if !self.has_two_beams {
            return (0.5 * (third + m), [0.5 * cos, 0.5 * sin, 0.5]);
        }
        let divisor = 1.0 + third * m;
        let [by_m, by_gain] = [third, m].map(|other| (1.0 - other * other) / (divisor * divisor));
        ((m + third) / divisor, [by_m * cos, by_m * sin, by_gain])
    }
}

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// None if the matrix is singular, or so nearly that the inverse would have few digits.
fn inverse(matrix: Matrix) -> Option<Matrix> {
    let scale = matrix[0][0] + matrix[1][1] + matrix[2][2];
    let entry = |row: usize, column: usize| matrix[row % 3][column % 3] / scale;
    let cofactor = |i: usize, j: usize| {
        entry(i + 1, j + 1) * entry(i + 2, j + 2) - entry(i + 1, j + 2) * entry(i + 2, j + 1)
    };
    let determinant: f64 = (0..3).map(|column| entry(0, column) * cofactor(0, column)).sum();
    (determinant > 1e-12)
        .then(|| [0, 1, 2].map(|i| [0, 1, 2].map(|j| cofactor(j, i) / determinant / scale)))
}
