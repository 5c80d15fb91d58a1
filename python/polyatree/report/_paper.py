"""What Bartholdi and Diaconis (arXiv:2411.17613) print, to be compared with a run."""

from .._families.methods import Burnside

STEPS = 20
METHOD = Burnside(steps=STEPS, start="star")
CONSTANTS = {"ρ": 0.3383218568992077, "b": 2.681128147267112, "σ": 1.1027259685996555}
FITTED_SIGMA = 1.04
FITTED_C = 1.8
PREDICTED_C = 1.1103
# Of degrees 1 to 10, which they quote from Robinson and Schwenk.
DEGREE_FRACTIONS = (
    *(0.438156, 0.293998, 0.159114, 0.068592, 0.026027),
    *(0.009259, 0.003198, 0.000985, 0.000355, 0.000316),
)
