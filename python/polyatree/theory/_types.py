"""Names for the types that the laws pass around."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
# A frozen SciPy distribution, for which SciPy exports no type.
Law: TypeAlias = Any
