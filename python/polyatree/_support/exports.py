"""Public names, as pickles and tracebacks give them."""

import sys
from types import FunctionType


def claim_exports(package: str) -> None:
    """Gives each class and function in the package's `__all__` that package as its module."""
    module = sys.modules[package]
    for name in module.__all__:
        if isinstance(thing := getattr(module, name), type | FunctionType):
            thing.__module__ = package
