"""How far a K-factor is believed beside a history."""

import numpy as np
from numpy.typing import NDArray

from perv_core.model.travel import Floats

# Standard deviations of the level that a K-factor gives, as shares of it.
RATED_DOUBT = 0.15
UNWEATHERED_DOUBT = 0.25  # with a climate that is only guessed
PRIOR_ITEMS = 5  # what those count as, beside the items whose K-factors can be checked


def weigh_ratings(
    given: Floats, own: Floats, doubt: Floats, learnt: NDArray[np.bool_], has_weather: bool
) -> tuple[Floats, Floats]:
    """The levels, and the variances of their logarithms.

    `given` follows from the K-factors, and `own` from the histories, or is 0. The items whose
    levels were `learnt` show how far this office's figures are off, and how much they scatter.
    """
    has_own = own > 0
    apart = np.log(np.where(has_own, own, given) / given)
    checked = apart[learnt & has_own]
    variance = (RATED_DOUBT if has_weather else UNWEATHERED_DOUBT) ** 2
    bias = 0.0
    if count := len(checked):
        share = count / (count + PRIOR_ITEMS)
        middle = np.median(checked)
        bias = share * middle
        variance += share * ((1.48 * np.median(np.abs(checked - middle))) ** 2 - variance)
    apart -= bias
    # A figure that the history contradicts is likelier to be wrong than merely unlucky.
    variances = np.where(has_own, np.maximum(variance, apart**2 / 2), variance)
    trust = np.where(has_own, variances / (variances + doubt), 0)
    level = given * np.exp(bias + trust * apart)
    unused = learnt & ~has_own
    # A delivery or two may span only a summer, and leave the winter's rate as doubtful as it was.
    variances = np.where(learnt, variances * (1 - trust), variances)
    return np.where(unused, 0, level), np.where(unused, doubt, variances)
