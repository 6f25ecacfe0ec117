"""The keywords of the calls, for editors and type checkers. None means not given."""

from typing import TypedDict

from numpy.typing import ArrayLike


class Choices(TypedDict, total=False):
    unit: str | None
    level: str | float | None
    prior: str | None
    angle_range: str | None
    debiased: str | None
    estimator: str | None
    detection_level: str | float | None
    mirrored: str | bool | None


class Corrections(Choices, total=False):
    dof: ArrayLike | None
    trials: ArrayLike | None
    instrumental_q: ArrayLike | None
    instrumental_u: ArrayLike | None
    sigma_instrumental: ArrayLike | None
    efficiency: ArrayLike | None
    sigma_efficiency: ArrayLike | None
    angle_offset: ArrayLike | None
    sigma_angle_offset: ArrayLike | None
    foreground_q: ArrayLike | None
    foreground_u: ArrayLike | None
    foreground_degree: ArrayLike | None
    foreground_angle: ArrayLike | None
    sigma_foreground: ArrayLike | None
    systematic: ArrayLike | None


class Readings(Corrections, total=False):
    plate_angle: ArrayLike | None
    analyser_angle: ArrayLike | None
    reading: ArrayLike | None
    sigma_reading: ArrayLike | None
    ordinary: ArrayLike | None
    sigma_ordinary: ArrayLike | None
    extraordinary: ArrayLike | None
    sigma_extraordinary: ArrayLike | None
    noise: str | None


class Inputs(Corrections, total=False):
    snr: ArrayLike | None
    degree: ArrayLike | None
    q: ArrayLike | None
    u: ArrayLike | None
    sigma: ArrayLike | None
    angle: ArrayLike | None
    sigma_q: ArrayLike | None
    sigma_u: ArrayLike | None
    correlation: ArrayLike | None
    covariance: ArrayLike | None
    polarized_intensity: ArrayLike | None
    sigma_polarized_intensity: ArrayLike | None
    stokes_i: ArrayLike | None
    stokes_q: ArrayLike | None
    stokes_u: ArrayLike | None
    sigma_stokes_i: ArrayLike | None
    sigma_stokes_q: ArrayLike | None
    sigma_stokes_u: ArrayLike | None
    counts: ArrayLike | None
    background: ArrayLike | None
    modulation: ArrayLike | None
    repeats: ArrayLike | None


class InputsAndReference(Inputs, total=False):
    reference_debiased: str | None
    reference_snr: ArrayLike | None
    reference_degree: ArrayLike | None
    reference_q: ArrayLike | None
    reference_u: ArrayLike | None
    reference_sigma: ArrayLike | None
    reference_angle: ArrayLike | None
    reference_sigma_q: ArrayLike | None
    reference_sigma_u: ArrayLike | None
    reference_correlation: ArrayLike | None
    reference_covariance: ArrayLike | None
    reference_polarized_intensity: ArrayLike | None
    reference_sigma_polarized_intensity: ArrayLike | None
    reference_stokes_i: ArrayLike | None
    reference_stokes_q: ArrayLike | None
    reference_stokes_u: ArrayLike | None
    reference_sigma_stokes_i: ArrayLike | None
    reference_sigma_stokes_q: ArrayLike | None
    reference_sigma_stokes_u: ArrayLike | None
    reference_counts: ArrayLike | None
    reference_background: ArrayLike | None
    reference_modulation: ArrayLike | None
    reference_repeats: ArrayLike | None
    reference_dof: ArrayLike | None
    reference_trials: ArrayLike | None
