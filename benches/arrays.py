"""The Python package beside NumPy. Prints seconds and bytes as JSON, for arrays.mjs."""

import json
import resource
import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import polcalc

RESULTS = ["estimate", "credible_lower", "credible_upper", "angle", "angle_half_width"]
EQUAL, UNEQUAL, FRAMES = 2_000_000, 200_000, 10
CORRECTIONS = {
    "instrumental_q": 0.1,
    "instrumental_u": -0.05,
    "sigma_instrumental": 0.02,
    "efficiency": 0.9,
    "angle_offset": 12.0,
    "foreground_q": 0.3,
    "foreground_u": 0.2,
    "sigma_foreground": 0.05,
}
# How many elements of each case are compared with the reference script, which is slow.
CHECKED = 12
LARGE_SIDE, SMALL_SIDE = 4096, 1295
ROUNDS = 5
# More than any timed call needs.
WARM_BYTES = 600_000_000

Inputs = dict[str, Any]


def sky(count: int, axis_ratios: tuple[float, float] | None = None) -> Inputs:
    """True degrees from 0 to 8 σ in random order, with errors that differ between elements."""
    random = np.random.default_rng(1)
    sigma = random.uniform(0.2, 1.0, count)
    truth = (
        sigma * random.uniform(0, 8, count) * np.exp(2j * np.pi * random.random(count))
    )
    if axis_ratios is None:
        noise = sigma * random.normal(size=(2, count))
        return {"q": truth.real + noise[0], "u": truth.imag + noise[1], "sigma": sigma}
    stretch = np.sqrt(random.uniform(*axis_ratios, count))
    errors = sigma * stretch, sigma / stretch
    q, u = random.normal([truth.real, truth.imag], errors)
    return {"q": q, "u": u, "sigma_q": errors[0], "sigma_u": errors[1]}


def pipeline_map(strongest: float) -> Inputs:
    """I, Q and U with three errors. Those of Q and U are within 30 % of each other."""
    random = np.random.default_rng(1)
    sigma = random.uniform(0.2, 1.0, UNEQUAL)
    stretch = np.sqrt(1.3 ** random.uniform(-1, 1, UNEQUAL))
    errors = np.array([sigma, sigma * stretch, sigma / stretch])
    polarized = sigma * random.uniform(0, strongest, UNEQUAL)
    # At most 30 % is polarized, and I is at least 20 times its error.
    intensity = np.maximum(polarized / random.uniform(0.01, 0.3, UNEQUAL), 20 * sigma)
    turn = 2 * np.pi * random.random(UNEQUAL)
    stokes = random.normal(
        [intensity, polarized * np.cos(turn), polarized * np.sin(turn)], errors
    )
    names = [f"stokes_{part}" for part in "iqu"]
    inputs = dict(zip(names, stokes, strict=True))
    return inputs | {
        f"sigma_{name}": it for name, it in zip(names, errors, strict=True)
    }


def stack() -> Inputs:
    """Frames of one sky along the first axis, each with errors of its own."""
    random, truth = np.random.default_rng(2), sky(EQUAL // FRAMES)
    sigma = (
        truth["sigma"]
        * np.sqrt(FRAMES)
        * random.uniform(0.7, 1.4, (FRAMES, EQUAL // FRAMES))
    )
    return {name: random.normal(truth[name], sigma) for name in "qu"} | {"sigma": sigma}


def weighted_mean(q: Any, u: Any, sigma: Any) -> Inputs:
    weight = 1 / (sigma * sigma)
    total = weight.sum(0)
    mean = {"q": (weight * q).sum(0) / total, "u": (weight * u).sum(0) / total}
    return mean | {"sigma": 1 / np.sqrt(total)}


def corrected(q: Any, u: Any, sigma: Any) -> Inputs:
    by = CORRECTIONS
    vector = q - by["instrumental_q"] + 1j * (u - by["instrumental_u"])
    vector *= np.exp(2j * np.radians(by["angle_offset"])) / by["efficiency"]
    sigma = np.hypot(sigma, by["sigma_instrumental"]) / by["efficiency"]
    return {
        "q": vector.real - by["foreground_q"],
        "u": vector.imag - by["foreground_u"],
        "sigma": np.hypot(sigma, by["sigma_foreground"]),
    }


def approximate(q: Any, u: Any, sigma: Any) -> tuple[NDArray[np.float64], ...]:
    """The MAS estimate, the angle and its Gaussian error, as a pipeline computes them."""
    square, variance = q * q + u * u, sigma * sigma
    degree = np.sqrt(square)
    mas = degree - variance * (1 - np.exp(-square / variance)) / (2 * degree)
    return mas, np.arctan2(u, q) * (90 / np.pi), (90 / np.pi) * sigma / degree


def exact(inputs: Inputs, threads: int = 1) -> polcalc.Results:
    return polcalc.analyze(**inputs, results=RESULTS, threads=threads)


# For each case: its inputs, our call, and the measurements that the reference script gets.
CASES: dict[
    str, tuple[Callable[[], Inputs], Callable[[Inputs], Any], Callable[..., Inputs]]
] = {
    "map": (partial(pipeline_map, 100), exact, dict),
    "faint map": (partial(pipeline_map, 8), exact, dict),
    "ellipses": (partial(sky, UNEQUAL, (1.05, 4)), exact, dict),
    "equal": (partial(sky, EQUAL), exact, dict),
    "corrections": (partial(sky, EQUAL), lambda it: exact(it | CORRECTIONS), corrected),
    "everything": (
        partial(sky, EQUAL // 4),
        lambda it: polcalc.analyze(**it, threads=1),
        dict,
    ),
    "combine": (
        stack,
        lambda it: polcalc.combine(**it, axis=0, results=RESULTS, threads=1),
        weighted_mean,
    ),
}


def timed(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def check_baseline(inputs: Inputs) -> None:
    """NumPy's approximation is what it claims to be."""
    names = ["estimate_mas", "angle", "angle_half_width_gaussian"]
    ours = polcalc.analyze(**inputs, results=names, angle_range="signed")
    mas, angle, error = approximate(**inputs)
    for name, expected in zip(names, (mas, angle, np.minimum(error, 90)), strict=True):
        np.testing.assert_allclose(ours[name], expected, atol=1e-9, err_msg=name)


def check_results(case: str) -> None:
    """The five results of the timed call have the promised accuracy."""
    sys.path.append(str(Path(__file__).parents[1] / "tests" / "reference"))
    from link import parse
    from results import everything

    make, call, reduce = CASES[case]
    inputs = make()
    ours, measurements = call(inputs), reduce(**inputs)
    for at in range(CHECKED):
        link = "&".join(
            f"{name}={float(it[at])!r}" for name, it in measurements.items()
        )
        expected: Any = everything(parse(link))
        for name in RESULTS:
            allowed = (
                1e-7 if name.startswith("angle") else 1e-8 * float(expected["sigma"])
            )
            error = abs(ours[name][at] - float(expected[name]))
            assert error <= allowed, f"{case}: {name} is off by {error} for {link}"


def first_call(case: str) -> dict[str, float]:
    """Seconds per element. In a new process, so that our time includes building the curves."""
    make, call, _ = CASES[case]
    inputs, plain = make(), sky(EQUAL)

    def baseline() -> object:
        return approximate(**(weighted_mean(**inputs) if case == "combine" else plain))

    # A virtual machine is slow to hand out memory that it has not used lately.
    np.ones(WARM_BYTES, np.uint8)
    before = min(timed(baseline) for _ in range(2))
    ours = timed(lambda: call(inputs)) / next(iter(inputs.values())).size
    return {"ours": ours, "numpy": min(before, timed(baseline)) / EQUAL}


def two_threads() -> dict[str, float]:
    """By the clock on the wall."""
    seconds = {}
    for name, inputs in {
        "equal": sky(4 * EQUAL),
        "unequal": pipeline_map(100),
    }.items():
        exact(inputs)
        for threads in (1, 2):
            start = time.perf_counter()
            exact(inputs, threads)
            seconds[f"{name} {threads}"] = time.perf_counter() - start
    return seconds


def peak_memory() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else 1024 * peak


def whole_map(side: int) -> dict[str, float]:
    """Big-endian single precision, as from FITS. The memory is all that the process gains."""
    rows = sky(16 * side)
    exact(rows)
    before = peak_memory()
    images = {name: np.empty((side, side), ">f4") for name in rows}
    for name, image in images.items():
        for index, row in enumerate(image):
            row[:] = rows[name].reshape(16, side)[index % 16]
    # A virtual machine is slow to hand out memory that it has not used lately.
    exact(images)
    start = time.process_time()
    results = exact(images)
    seconds = time.process_time() - start
    data = sum(array.nbytes for array in (*images.values(), *results.values()))
    return {"seconds": seconds, "memory": peak_memory() - before, "data": data}


PARTS: dict[str, Callable[[], dict[str, float]]] = {
    **{case: partial(first_call, case) for case in CASES},
    "threads": two_threads,
    "small": lambda: whole_map(SMALL_SIDE),
    "large": lambda: whole_map(LARGE_SIDE),
}


def main() -> None:
    # By chance, one mean in a hundred fails the test of constancy.
    warnings.simplefilter("ignore", polcalc.NoteWarning)
    if len(sys.argv) > 1:
        print(json.dumps(PARTS[sys.argv[1]]()))
        return
    rounds: dict[str, list[Any]] = {name: [] for name in PARTS}
    for _ in range(ROUNDS):
        for name, results in rounds.items():
            results.append(
                json.loads(subprocess.check_output([sys.executable, __file__, name]))
            )
    # Only now, since a new process starts with the peak memory of its parent.
    check_baseline(sky(EQUAL))
    for case in CASES:
        check_results(case)
    print(json.dumps(rounds))


if __name__ == "__main__":
    main()
