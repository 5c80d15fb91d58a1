import numpy as np
from numpy.typing import NDArray

from .trees import Tree

def tidy_layout(tree: Tree, by_shape: bool, /) -> NDArray[np.float64]: ...
def radial_layout(tree: Tree, by_shape: bool, /) -> NDArray[np.float64]: ...
