# The types of the extension: one file for each in cpp/bindings. At run time it is one module.

from .codes import *
from .families import *
from .formats import *
from .layouts import *
from .statistics import *
from .symmetry import *
from .trees import *

version: str
