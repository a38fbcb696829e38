from typing import TypedDict

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array

SIGINT: int
SOLVED: int

class _Data(TypedDict):
    A: csc_array
    b: NDArray[np.float64]
    c: NDArray[np.float64]

class _Info(TypedDict):
    status: str
    status_val: int
    iter: int
    res_pri: float
    res_dual: float
    gap: float

class _Solution(TypedDict):
    x: NDArray[np.float64]
    info: _Info

def solve(
    data: _Data,
    cone: dict[str, list[int]],
    *,
    eps_abs: float,
    eps_rel: float,
    max_iters: int,
    linear_solver: str,
    verbose: bool,
) -> _Solution: ...
