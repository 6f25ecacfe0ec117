"""Estimated errors, a noisy I, an error of the angle's zero point, trials, and readings.

Each posterior comes from its definition, by plain quadrature in double precision. Fits,
p-values and the confidence arc are in mpmath.
"""

from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import parse_qsl

import numpy as np
from mpmath import mp, mpf
from scipy.special import roots_legendre

from piecewise import Array, Piecewise, graded
from precise import Real, root

NAMES = ["credible_lower", "credible_upper", "upper_limit", "upper_limit_99"]
NAMES += ["angle_lower", "angle_upper", "angle_confidence_half_width", "p_value"]
NAMES += ["corrected_q", "corrected_u"]

_QU = "q=1.3&u=-0.9&sigma_q={}&sigma_u={}&correlation={}"
_STOKES = "stokes_i={}&sigma_stokes_i=1&stokes_q={}&stokes_u={}&sigma_stokes_q=0.1&sigma_stokes_u={}"
_ONE = "analyser_angle=0 25 50 80 110 140 165&reading=412 455 431 352 301 322 371"
_TWO = "plate_angle=0 22.5 45 67.5 90 100&ordinary=905 1010 1080 930 880 951"
_TWO += "&extraordinary=860 770 735 905 842 799"
CASES = [
    _QU.format(0.4, 0.4, 0) + "&dof=2&level=0.6827",
    _QU.format(0.4, 0.4, 0) + "&dof=6&trials=200&level=0.9999",
    _QU.format(2, 2, 0) + "&dof=3.5&level=0.9",
    _QU.format(0.05, 0.05, 0) + "&dof=30&level=0.99",
    _QU.format(0.3, 0.9, 0.4) + "&dof=4&level=0.6827",
    _QU.format(0.3, 0.9, 0.4) + "&dof=400&level=0.95",
    _QU.format(0.5, 0.7, -0.3) + "&dof=5&prior=jeffreys&level=0.9",
    _QU.format(0.5, 0.7, -0.3) + "&dof=5&prior=bounded&unit=fraction&level=0.9",
    _QU.format(0.2, 0.2, 0) + "&sigma_angle_offset=3&level=0.6827",
    _QU.format(0.1, 0.3, 0.5) + "&sigma_angle_offset=12&level=0.95",
    _QU.format(0.4, 0.4, 0) + "&sigma_angle_offset=2&dof=6&level=0.9",
    _STOKES.format(3, 0.6, 0.1, 0.1) + "&level=0.6827",
    _STOKES.format(9, 0.1, -0.1, 0.1) + "&level=0.99",
    _STOKES.format(5, -0.3, 0.2, 0.25) + "&level=0.9",
    _STOKES.format(4, 0.5, 0.2, 0.15) + "&prior=jeffreys&level=0.95",
    _STOKES.format(1, 0.5, 0.2, 0.1) + "&prior=bounded&level=0.6827",
    _STOKES.format(4, 0.5, 0.2, 0.1) + "&dof=8&level=0.9",
    *(
        f"{beams}&noise={noise}&level=0.9"
        for beams in (_ONE, _TWO)
        for noise in ("photons", "scatter")
    ),
]

NODES, WEIGHTS = roots_legendre(24)


@dataclass
class Observed:
    centre: mp.matrix
    covariance: mp.matrix
    dof: float | None
    # σI/I
    blur: float = 0

    def likelihood(self, degree: Array, angle: Array) -> Array:
        (q, u), weight = map(float, self.centre), self.covariance**-1
        x, y = degree * np.cos(angle) - q, degree * np.sin(angle) - u
        qq, qu, uu = (float(weight[at]) for at in [(0, 0), (0, 1), (1, 1)])
        chi_squared = qq * x * x + 2 * qu * x * y + uu * y * y
        if self.dof is None:
            return np.exp(-chi_squared / 2)
        return np.exp(-(self.dof / 2 + 1) * np.log1p(chi_squared / self.dof))

    def beyond(self, chi_squared: Real) -> Real:
        if self.dof is None:
            return mp.exp(-chi_squared / 2)
        return (1 + chi_squared / self.dof) ** (-mpf(self.dof) / 2)


def _fit(given: dict[str, str]) -> Observed:
    """Solves the normal equations, with derivatives by differences."""
    lists = {k: [mpf(x) for x in v.split()] for k, v in given.items() if " " in v}
    angles = lists.get("analyser_angle") or [2 * x for x in lists["plate_angle"]]
    is_scatter, has_one = given["noise"] == "scatter", "reading" in lists
    beams = list(
        zip(lists.get("ordinary", []), lists.get("extraordinary", []), strict=True)
    )
    values = lists["reading"] if has_one else [(o - e) / (o + e) for o, e in beams]

    def curve(at: int, q: Real, u: Real, third: Real) -> Real:
        m = q * mp.cospi(angles[at] / 90) + u * mp.sinpi(angles[at] / 90)
        return third * (1 + m) / 2 if has_one else (m + third) / (1 + third * m)

    def variance(at: int, fitted: Real) -> Real:
        if is_scatter or has_one:
            return mpf(1) if is_scatter else fitted
        o, e = beams[at]
        return 4 * o * e / (o + e) ** 3

    best = mp.matrix([0, 0, 2 * values[0] if has_one else 0])
    for _ in range(40):
        normal, pull, misfit = mp.zeros(3), mp.zeros(3, 1), mpf(0)
        for at, value in enumerate(values):
            fitted, step = curve(at, *best), mpf("1e-18")
            moved = [curve(at, *(best + step * mp.eye(3)[:, k])) for k in range(3)]
            slope, weight = (mp.matrix(moved) - fitted) / step, 1 / variance(at, fitted)
            normal += weight * slope * slope.T
            pull += weight * slope * (value - fitted)
            misfit += weight * (value - fitted) ** 2
        best += normal**-1 * pull
    dof = len(values) - 3
    scale = 10_000 * (misfit / dof if is_scatter else 1)
    return Observed(
        100 * best[:2, 0], scale * (normal**-1)[:2, :2], dof if is_scatter else None
    )


def _observed(given: dict[str, str]) -> Observed:
    if "noise" in given:
        return _fit(given)
    names, scale, blur = ["q", "u", "sigma_q", "sigma_u"], mpf(1), 0.0
    if "stokes_i" in given:
        names = ["stokes_q", "stokes_u", "sigma_stokes_q", "sigma_stokes_u"]
        scale = 100 / mpf(given["stokes_i"])
        blur = float(given["sigma_stokes_i"]) / float(given["stokes_i"])
    q, u, a, b = (scale * mpf(given[name]) for name in names)
    mixed = mpf(given.get("correlation", 0)) * a * b
    dof = float(given["dof"]) if "dof" in given else None
    return Observed(
        mp.matrix([q, u]), mp.matrix([[a * a, mixed], [mixed, b * b]]), dof, blur
    )


def _nodes(edges: Array) -> tuple[Array, Array]:
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + NODES)).ravel(), (half * WEIGHTS).ravel()


def _table(density: Callable[[float], float], edges: Array) -> Piecewise:
    def logarithm(points: Array) -> Array:
        return np.array([np.log(density(x) + 1e-300) for x in points])

    return Piecewise(logarithm, edges)


def _confidence_half_width(seen: Observed, level: Real, zero_point: Real) -> Real:
    def density(p: Real) -> Real:
        return -mp.diff(lambda x: seen.beyond(x * x), p)

    def inside(radius: Real, z: Real) -> Real:
        """The share of pure noise within the radius, or within z of one half-line."""
        strip = mp.quad(
            lambda p: density(p) * mp.asin(z / p),
            [radius, 2 * radius, 8 * radius, mp.inf],
        )
        return 1 - seen.beyond(radius**2) + strip / mp.pi

    normal = z = mp.sqrt(2) * mp.erfinv(level)
    if (dof := seen.dof) is not None:

        def within(t: Real) -> Real:
            share = t * t / (dof + t * t)
            return mp.betainc(0.5, dof / 2, 0, share, regularized=True)

        z = root(lambda t: within(t) - level, normal, 30 * normal)
    lower = mp.cholesky(seen.covariance)
    x, y = lower**-1 * seen.centre
    length = mp.hypot(x, y)
    if length <= z or inside(length, z) <= level:
        return mpf(90)
    ends = []
    for sign in (-1, 1):
        turn = mp.atan2(y, x) + sign * mp.asin(z / length)
        end = mp.mpc(*(lower * mp.matrix([mp.cos(turn), mp.sin(turn)])))
        offset = mp.degrees(mp.arg(end / mp.mpc(*seen.centre))) / 2
        ends.append(mp.hypot(offset, normal * zero_point))
    return sum(ends) / 2


def everything(link: str) -> list[Real]:
    given = dict(parse_qsl(link))
    seen, level, prior = _observed(given), float(given["level"]), given.get("prior")
    full = 1 if given.get("unit") == "fraction" else 100
    degree, turn = (float(x) for x in mp.polar(mp.mpc(*seen.centre)))
    minor, major = (float(mp.sqrt(x)) for x in sorted(mp.eigsy(seen.covariance)[0]))
    reach = degree + major * (
        12 if seen.dof is None else np.sqrt(seen.dof * np.expm1(70 / seen.dof))
    )
    end = full if prior == "bounded" and not seen.blur else reach
    power, ring = (
        int(prior == "jeffreys"),
        np.linspace(0, 2 * np.pi, 1500, endpoint=False),
    )
    edges = graded(0, end, [degree], minor)
    degrees = _table(
        lambda p: p**power * seen.likelihood(np.array(p), ring).sum(), edges
    )

    if seen.blur:
        polarized, cuts = np.vectorize(degrees.density), np.array(degrees.edges)

        def ratio(p: float) -> float:
            gaussian = np.clip(1 + seen.blur * np.arange(-12, 13, 3), 0, cuts[-1] / p)
            t, weights = _nodes(
                np.union1d(gaussian, np.clip(cuts / p, gaussian[0], gaussian[-1]))
            )
            weight = np.exp(-(((t - 1) / seen.blur) ** 2) / 2)
            return (
                float((weights * t * weight * polarized(p * t)).sum()) if len(t) else 0
            )

        top = full if prior == "bounded" else 1e13 * degree
        degrees = _table(
            lambda p: ratio(max(p, 1e-12)), graded(0, top, [0], degree / 2)
        )

    radii, weights = _nodes(graded(0, end, [0, degree / 2, degree], minor))
    weights *= radii**power
    around = graded(turn - np.pi, turn + np.pi, [turn], min(minor / degree, 0.3))

    def along(angle: float) -> float:
        return float((weights * seen.likelihood(radii, np.array(angle))).sum())

    zero_point, density = float(given.get("sigma_angle_offset", 0)), along
    if zero_point:
        heights = np.array([along(angle) for angle in ring])

        def density(angle: float) -> float:
            offsets = (
                np.add.outer([-2, -1, 0, 1, 2], (angle - ring) / (2 * np.pi)) * 180
            )
            return float((heights * np.exp(-((offsets / zero_point) ** 2) / 2)).sum())

    arc = _table(density, around).shortest(1 - level, periodic=True)
    chi_squared = (seen.centre.T * seen.covariance**-1 * seen.centre)[0]
    return [
        *degrees.shortest(1 - level, periodic=False),
        *(degrees.limit(tail) for tail in (1 - level, 0.01)),
        *(np.degrees(end) / 2 % 180 for end in arc),
        _confidence_half_width(seen, mpf(given["level"]), mpf(zero_point)),
        -mp.expm1(mpf(given.get("trials", 1)) * mp.log1p(-seen.beyond(chi_squared))),
        *seen.centre,
    ]
