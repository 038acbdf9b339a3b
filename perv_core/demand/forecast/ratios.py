"""The shape of an `empirical` item's demand."""

from collections.abc import Mapping

import numpy as np

from perv_core.demand.forecast.evidence import Evidence
from perv_core.demand.forecast.model import Model
from perv_core.demand.forecast.records import Key
from perv_core.demand.forecast.totals import Totals
from perv_core.model.travel import Floats


def ratios_of(model: Model, key: Key, evidence: Mapping[Key, Evidence]) -> Floats:
    """Observed over expected demand in the past, each as if it were of one day. Their mean is 1."""
    if key not in model.rows:
        return np.ones(1)
    totals = Totals([evidence[key]])
    expected = totals.sums(model.shape(np.array([model.rows[key]]), totals.days)[0])
    busy = expected > 0.05 * totals.length
    expected *= totals.local_level(totals.amount, expected)
    errors = (totals.amount[busy] / expected[busy] - 1) * np.sqrt(totals.length[busy])
    ratios = np.maximum(1 + errors, 0)
    return ratios / ratios.mean() if ratios.any() else np.ones(1)
