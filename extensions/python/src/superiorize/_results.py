"""What the calls return."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """What a run has found."""

    x: NDArray[np.float64]
    """An image (rows, columns), a volume (slices, rows, columns) or a vector."""

    curve: dict[str, NDArray[np.float64]]
    """The columns of curve.csv, from iterate 0. Separate slices or slabs have a row each, padded with NaN."""

    settings: dict[str, Any]
    """Keywords with nothing left to derive. With the same data they repeat the run."""

    derived: dict[str, float]
    """The numbers that came from the data, such as "center" and "operator.relaxation"."""

    counts: dict[str, int]
    """The work that was done, such as "trials"."""

    outcome: str
    """A sentence that says why the run ended."""

    notes: list[str]
    """What the command line would have printed on the way."""

    warnings: list[str]
    """What may well make the result wrong. Each was also raised as a DataWarning."""

    def __repr__(self) -> str:
        return f"<Result with x of shape {self.x.shape}. {self.outcome}>"


@dataclass(frozen=True, eq=False)
class Scan:
    """A simulated scan."""

    sinogram: NDArray[np.float64] = field(repr=False)
    """Line integrals, (views, cells) or for a cone (views, rows, cells)."""

    phantom: NDArray[np.float64] = field(repr=False)
    """The true image or volume."""

    settings: dict[str, Any]
    """Its geometry, as keywords for `reconstruct`."""
