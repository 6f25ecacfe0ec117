"""Exact estimates and intervals for the degree and angle of linear polarization.

After Maier, Tenzer & Santangelo (2014, PASP 126, 459).

>>> import polcalc
>>> r = polcalc.analyze(degree=4.2, sigma=1.4, angle=30)
>>> print(f"{r.estimate:.2f} %, from {r.credible_lower:.2f} to {r.credible_upper:.2f} %")
3.96 %, from 2.45 to 5.40 %
"""

from . import _core
from ._calls import analyze, combine, posterior, reduce
from ._posterior import Distribution, Posteriors
from ._results import InvalidInputWarning, NoteWarning, Results

__all__ = [
    "Distribution",
    "InvalidInputWarning",
    "NoteWarning",
    "Posteriors",
    "Results",
    "analyze",
    "combine",
    "posterior",
    "reduce",
]
__version__ = _core.VERSION
