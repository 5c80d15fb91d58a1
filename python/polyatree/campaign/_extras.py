"""The optional libraries, which load on first use."""

import importlib
from typing import Any


def arrow() -> Any:
    """PyArrow, with its `parquet` module."""
    _imported("pyarrow.parquet", "campaigns need PyArrow", "campaign")
    return importlib.import_module("pyarrow")


def distributed() -> Any:
    return _imported("distributed", "a cluster needs Dask", "cluster")


def _imported(module: str, reason: str, extra: str) -> Any:
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        message = f'{reason}; install it with: pip install "polyatree[{extra}]"'
        raise ModuleNotFoundError(message, name=error.name) from error
