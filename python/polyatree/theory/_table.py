"""Where pickles of release 0.1.0 look for the class of a law on the integers."""

from ._tabulated import Tabulated

Table = Tabulated
