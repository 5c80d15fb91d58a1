"""Public names, as pickles and tracebacks give them."""

import sys
from types import FunctionType


def claim_exports(package: str) -> None:
    """Makes the package the module of each class and function in its `__all__`, and of methods."""
    module = sys.modules[package]
    for name in module.__all__:
        if isinstance(thing := getattr(module, name), type | FunctionType):
            thing.__module__ = package
            for member in vars(thing).values():
                method = getattr(member, "__func__", member)
                if isinstance(method, FunctionType) and str(method.__module__).startswith(package):
                    method.__module__ = package
