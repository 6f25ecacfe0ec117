"""The measurements that the result tables cover, as links."""

import random

LEVELS = ["0.5", "1sigma", "0.9", "2sigma", "3sigma", "0.9999", "5sigma"]

SNRS = [
    *(0, 1e-6, 1e-3, 0.01, 0.05, 0.1, 0.2, 0.3, 0.43, 0.55, 0.75),
    # Either side of the thresholds: 1, √(2 ln 2), √(π/2) and √2.
    *(0.999, 1, 1.001, 1.1764, 1.1784, 1.2523, 1.2543, 1.4132, 1.4152),
    # The recommended estimator changes at 1.7, 2.23 and 2.83.
    *(1.55, 1.7, 1.85, 2, 2.23, 2.5, 2.83, 3, 3.25, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8),
    *(10, 12, 15, 27, 40, 100, 1000, 10_000, 1_000_000),
]

CIRCULAR = [f"snr={snr}&level={level}" for snr in SNRS for level in LEVELS]


def sweep(count: int) -> list[str]:
    """Seeded cases between those: most where p is small, one in five at any scale."""
    draw = random.Random(2014)

    def link(index: int) -> str:
        snr = draw.uniform(0, 7) if index % 5 else 10 ** draw.uniform(-4, 6)
        return f"snr={snr:.6g}&level={draw.uniform(0.675, 5):.4f}sigma"

    return [link(index) for index in range(count)]


def _links(*groups: tuple[str, str, str]) -> list[str]:
    """Each measurement under each of its priors, at each of its levels."""
    return [
        f"{measurement}&prior={prior}&level={level}"
        for measurement, priors, levels in groups
        for prior in priors.split()
        for level in levels.split()
    ]


PRIORS = _links(
    ("degree=0&sigma=1", "jeffreys", "0.5 1sigma 5sigma"),
    ("degree=0&sigma=60", "bounded", "1sigma 5sigma"),
    ("degree=0.001&sigma=1", "jeffreys", "0.9"),
    ("degree=3&sigma=1", "bounded jeffreys", "1sigma 5sigma"),
    ("degree=7.45&sigma=1.8", "jeffreys", "0.5 3sigma 0.9999"),
    ("degree=20&sigma=40", "bounded jeffreys", "1sigma 2sigma"),
    ("degree=70&sigma=25", "bounded", "0.5 1sigma 2sigma 3sigma 5sigma"),
    ("degree=99&sigma=0.5", "bounded", "1sigma 3sigma"),
    ("degree=100&sigma=2", "bounded", "0.9"),
    ("degree=105&sigma=10", "bounded jeffreys", "1sigma 0.9999"),
    ("degree=50&sigma=0.00005", "bounded jeffreys", "2sigma"),
    # Far above 100 %.
    ("degree=300&sigma=1", "bounded", "1sigma 5sigma"),
    ("degree=300&sigma=1", "jeffreys", "3sigma"),
    ("degree=1000&sigma=0.01", "bounded", "0.5 1sigma 5sigma"),
    # Errors far above 100 %: the bounded posterior is almost flat, falling or rising.
    ("degree=50&sigma=500", "bounded", "1sigma 5sigma"),
    ("degree=50&sigma=500", "jeffreys", "0.9"),
    ("degree=2000&sigma=500", "bounded", "1sigma 3sigma"),
    ("degree=10&sigma=10000", "bounded", "2sigma"),
    ("degree=30000&sigma=10000", "bounded", "0.9"),
)


def _qu(q: float, u: float, sigma_q: float, sigma_u: float, rho: float = 0) -> str:
    return f"q={q}&u={u}&sigma_q={sigma_q}&sigma_u={sigma_u}&correlation={rho}"


def _stokes(values: tuple[float, ...], errors: tuple[float, ...]) -> str:
    names = [f"{prefix}stokes_{x}" for prefix in ("", "sigma_") for x in "iqu"]
    return "&".join(f"{k}={v}" for k, v in zip(names, values + errors, strict=True))


ELLIPTICAL = _links(
    (_qu(1.8, 2.4, 1, 1.01), "polar", "1sigma 5sigma"),
    (_qu(1.8, 2.4, 1, 2), "polar", "0.5 1sigma 2sigma 5sigma"),
    (_qu(1.8, 2.4, 1, 2, 0.3), "bounded jeffreys", "0.95"),
    (_qu(-2, 1, 1, 1, 0.5), "polar jeffreys", "1sigma 3sigma"),
    (_qu(0.5, -0.3, 0.6, 1, -0.3), "polar", "1sigma 0.9999"),
    (_qu(12, 5, 1, 1.3, 0.2), "polar jeffreys", "5sigma"),
    (_qu(-3, -4, 1, 1, -0.99), "polar", "2sigma"),
    # Two peaks in the angle, at the two ends of the ellipse.
    (_qu(0.02, 0.01, 1, 3), "polar", "1sigma"),
    (_qu(0.3, 1, 0.5, 5), "polar jeffreys", "0.5 0.9"),
    (_qu(2, 10, 1, 100), "polar", "1sigma 3sigma"),
    (_qu(2, 10, 1, 100), "jeffreys", "2sigma"),
    # Two peaks in the degree: near the origin, and near the measurement.
    (_qu(25, 1, 10, 1), "polar", "0.5 1sigma 0.9"),
    (_qu(30, 0.5, 10, 0.1, 0.1), "polar", "0.5 2sigma"),
    (_qu(22, 3, 10, 0.5), "polar", "1sigma"),
    # Large signal-to-noise ratios.
    (_qu(30, -40, 0.5, 1.5, 0.6), "polar", "3sigma"),
    (_qu(-6, 8, 0.001, 0.1), "polar", "2sigma"),
    (_qu(12, 0.3, 10, 0.05), "polar", "1sigma 3sigma"),
    (_qu(30, 40, 0.0003, 0.0006, -0.2), "polar jeffreys", "1sigma"),
    (_qu(30, 40, 0.0003, 0.0006, -0.2), "bounded", "5sigma"),
    # The bound matters; from the third on, the measurement lies outside it.
    (_qu(50, 40, 20, 35, 0.3), "bounded", "1sigma 3sigma"),
    (_qu(20, -30, 150, 400), "bounded", "0.9"),
    (_qu(90, 60, 5, 12, -0.4), "bounded", "1sigma 5sigma"),
    (_qu(-200, 150, 2, 5, 0.2), "bounded", "2sigma"),
    (_qu(20, 130, 60, 2), "bounded", "1sigma"),
    # The error of I enters the posterior, but not the detection.
    (_stokes((1000, 30, -20), (10, 8, 12)), "polar", "1sigma"),
    (_stokes((100, 40, 30), (8, 2, 2)), "polar jeffreys", "2sigma"),
    (_stokes((5000, 12, 9), (0, 5, 10)), "polar", "3sigma"),
)


def _together(*groups: tuple[list[str], str, str]) -> list[list[str]]:
    """Measurements that share a prior and a level, for each of those."""
    return [
        [f"{measurement}&prior={prior}&level={level}" for measurement in measurements]
        for measurements, priors, levels in groups
        for prior in priors.split()
        for level in levels.split()
    ]


def _polar(degree: float, sigma: float, angle: float) -> str:
    return f"degree={degree}&sigma={sigma}&angle={angle}"


# A measurement, and its reference.
PAIRS = _together(
    ([_polar(5, 1, 20), _polar(3, 1.5, 170)], "polar", "1sigma 5sigma"),
    ([_polar(1, 1, 100), _polar(2.5, 2, 5)], "polar jeffreys", "0.9999"),
    ([_polar(0.001, 1, 0), _polar(0.2, 1, 90)], "polar", "0.5"),
    # A wall at zero, blurred by a far smaller error.
    ([_polar(0.5, 1, 60), _polar(0.7, 1e-4, 10)], "polar", "1sigma"),
    ([_polar(50, 5e-5, 45), _polar(40, 20, 50)], "polar", "2sigma"),
    ([_polar(50, 5e-5, 45), _polar(50.0001, 1e-4, 45.0001)], "polar", "3sigma"),
    ([_polar(110, 5, 30), _polar(70, 25, 80)], "bounded", "0.9"),
    ([_qu(1.8, 2.4, 1, 2, 0.3), _polar(3, 1, 0)], "polar", "1sigma"),
    ([_qu(-2, 1, 1, 1, 0.5), _qu(0.5, -3, 0.6, 1, -0.3)], "jeffreys", "3sigma"),
    # Two peaks in the degree, and in the angle.
    ([_qu(25, 1, 10, 1), _qu(0.3, 1, 0.5, 5)], "polar", "0.5"),
)

_NIGHT = [_polar(2.2, 1, 10), _polar(3.1, 0.7, 60), _polar(0.4, 1.5, 140)]
_ELLIPSES = [_qu(1.8, 2.4, 1, 2, 0.3), _qu(-2, 1, 1, 1, 0.5), _polar(3, 1.2, 77)]

GROUPS = _together(
    (_NIGHT, "polar jeffreys", "0.5 1sigma 5sigma"),
    ([_polar(0, 1, 0), _polar(0.8, 1, 30)], "polar jeffreys", "0.9999"),
    ([_polar(1 + k / 20, 1, 7 * k) for k in range(12)], "polar", "2sigma"),
    ([_polar(95, 20, 0), _polar(120, 30, 40)], "bounded", "1sigma 3sigma"),
    ([_polar(300, 1, 0), _polar(310, 2, 40)], "bounded", "1sigma"),
    ([_polar(50, 1e-4, 10), _polar(50.0002, 2e-4, 10.0001)], "polar", "3sigma"),
    ([_polar(1, 1e-3, 10), _polar(30, 100, 80)], "polar", "1sigma"),
    # The peak lies far out in the tail of both.
    ([_polar(10, 0.001, 10), _polar(20, 0.002, 80)], "polar", "1sigma"),
    ([_qu(5, 2, 0.2, 0.3), _qu(-9, 12, 0.4, 0.3, 0.2)], "polar", "1sigma"),
    (_ELLIPSES, "polar jeffreys", "1sigma 0.9999"),
    ([_qu(50, 40, 20, 35, 0.3), _qu(90, 60, 5, 12, -0.4)], "bounded", "2sigma"),
    # Two peaks.
    ([_qu(25, 1, 10, 1), _qu(0.5, 14, 0.1, 10)], "polar", "0.5 0.9"),
)
