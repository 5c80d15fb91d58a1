"""Loading the large libraries when memory may be short.

When OpenBLAS cannot map a buffer, it tries again for ever or ends the process. It maps one for each
thread as it loads, and one more at its first use. NumPy and SciPy each have their own copy. So room
for all that is checked here, and the first use is made at once.
"""

import importlib
import sys

import numpy as np

from .. import _core

_BUFFER = 2**25
_STACK = 2**23


def load_matplotlib() -> None:
    loaded = "matplotlib.figure" in sys.modules
    _core.require_room(
        0 if loaded else 60e6, _BUFFER + (2e6 if loaded else 30e6), "loading Matplotlib"
    )
    np.linalg.inv(np.eye(2))


def load_scipy() -> None:
    from threadpoolctl import threadpool_info

    written, unwritten = 0.0, 2 * _BUFFER + 2e6
    if "scipy.stats" not in sys.modules:
        threads = max((pool["num_threads"] for pool in threadpool_info()), default=1)
        written, unwritten = 80e6, unwritten + 70e6 + threads * (_BUFFER + _STACK)
    _core.require_room(written, unwritten, "loading SciPy")
    np.linalg.inv(np.eye(2))
    importlib.import_module("scipy.linalg").lu_factor(np.eye(2))
