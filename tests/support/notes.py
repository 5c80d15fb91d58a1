"""What a reader tells."""

import re
import warnings
from contextlib import contextmanager

import polyatree as pt


@contextmanager
def told(*patterns):
    """The ReadWarnings match these patterns, one each and in order."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", pt.io.ReadWarning)
        yield
    notes = [str(warning.message) for warning in caught]
    assert len(notes) == len(patterns), notes
    assert all(map(re.search, patterns, notes)), notes
