"""Empirical Bayes: what one item cannot tell, it takes from the others."""

import numpy as np

from perv_core.model.travel import Floats

SPREADS = np.array([0.05, 0.15, 0.4, 1.0, 2.5])  # between items, as multiples of the prior's sd
SPREAD_PRIOR = np.array([3, 3, 3, 2, 0.5])
ROUNDS = 20


def posterior(log_likelihood: Floats, prior: Floats) -> Floats:
    """[row, hypothesis]: the chance of each."""
    weight = np.exp(log_likelihood - log_likelihood.max(axis=1, keepdims=True)) * prior
    return weight / weight.sum(axis=1, keepdims=True)


def mixture(log_likelihood: Floats, prior: Floats, strength: float = 2.0) -> Floats:
    """[row + 1, hypothesis]: each row's chances, under a prior that is learnt from all the rows.

    `prior` counts as `strength` rows. The last row is their mean, for an item with no evidence.
    """
    learnt = prior = prior / prior.sum()
    for _ in range(ROUNDS):
        chances = posterior(log_likelihood, learnt)
        learnt = (chances.sum(axis=0) + strength * prior) / (len(chances) + strength)
    return with_typical(chances)


def with_typical(values: Floats) -> Floats:
    """Adds a last row, the mean of the others."""
    return np.concatenate([values, values.mean(axis=0, keepdims=True)])


def pooled_ridge(gram: Floats, moment: Floats, sd: float) -> Floats:
    """[row + 1, k]: coefficients drawn towards a common set, which is the last row.

    `gram` [row, k, k] and `moment` [row, k] are XᵀX and Xᵀy in units of the noise. The common set
    is within about `sd` of zero. How far rows stray from it is judged by marginal likelihood.
    """
    size = moment.shape[1]
    if size == 1:
        values = gram[:, 0]
        vectors = np.ones_like(gram)
    else:
        values, vectors = np.linalg.eigh(gram)
    values = np.maximum(values, 0)
    turned = np.einsum("rki,rk->ri", vectors, moment)
    axes = vectors.transpose(0, 2, 1).reshape(-1, size)
    variance = np.square(sd * SPREADS)[:, None]
    kept = 1 / (1 + variance * values.ravel())  # [spread, row × axis]: the common set's share
    precision = (axes.T * (kept * values.ravel())[:, None]) @ axes + np.eye(size) / sd**2
    pull = (kept * turned.ravel()) @ axes
    common = np.linalg.solve(precision, pull[..., None])[..., 0]
    fit = (np.log(kept) + variance * kept * turned.ravel() ** 2).sum(axis=1)
    fit += (common * pull).sum(axis=1) - np.linalg.slogdet(precision)[1]
    chance = posterior(fit[None] / 2, SPREAD_PRIOR)[0]
    own = chance @ (kept * (common @ axes.T + variance * turned.ravel()))
    return np.vstack([np.einsum("rki,ri->rk", vectors, own.reshape(-1, size)), chance @ common])
