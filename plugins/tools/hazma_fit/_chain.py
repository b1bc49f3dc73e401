"""`Chain`: the sampler, and every point that it has asked for."""

import copy
import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from hazma_core import InputError
from hazma_core.support import Array
from hazma_fit._likelihood import Likelihood
from hazma_workers import Workers

BATCH = 100  # Points. It is the same for any number of workers, so that the samples are.
_CHUNKS_EACH = 3  # Of a batch, for each worker. Points differ in their cost.
_NETWORKS = 2
_LIVE_SHARE = 0.01  # Of the evidence, at which the search for better points ends.
_AT_THE_FLOOR = 0.5  # No chi^2 is negative, so nothing is much better than a point below this.
_WORTH_A_DOUBT = 40.0  # In chi^2, above the best so far.
_HOPELESS = 2000  # Points, of which none has worked.


class Chain:
    """One run of nautilus. It forgets some points, which profiles need, so they are kept here.

    Attributes:
        places, rows: each point that worked, in the unit cube and as `Likelihood.columns`.
        tally: the counts of `evaluations` and of those that `failed`, and the `first_error`.
    """

    def __init__(
        self,
        likelihood: Likelihood,
        workers: Workers,
        trainers: Workers | None,
        seed: int,
        n_live: int,
    ) -> None:
        self._likelihood, self._workers, self._n_live = likelihood, workers, n_live
        self._dimensions = max(len(likelihood.priors), 2)  # nautilus takes no fewer.
        self._options = {"seed": seed, "pool": (None, _Trainers(trainers))}
        self.places = np.empty((0, self._dimensions))
        self.rows = np.empty((0, len(likelihood.columns)))
        self.tally: dict[str, Any] = {"evaluations": 0, "failed": 0, "first_error": ""}
        self.start()

    def start(self, checkpoint: str | None = None) -> None:
        """Make the sampler, anew or from its checkpoint."""
        from nautilus import Sampler

        self.sampler = Sampler(
            np.asarray,
            self._log_likelihood,
            n_dim=self._dimensions,
            n_live=self._n_live,
            n_networks=_NETWORKS,
            n_batch=BATCH,
            vectorized=True,
            filepath=checkpoint,
            **self._options,
        )
        self.sampler.filepath = None  # It would write in place, where a kill can spoil the file.

    @property
    def _chi2(self) -> Array:
        return self.rows[:, 0]

    def _log_likelihood(self, places: Array) -> Array:
        worth_a_doubt = float(self._chi2.min(initial=math.inf)) + _WORTH_A_DOUBT
        count = min(_CHUNKS_EACH * self._workers.count(), len(places))
        chunks = [(part.tolist(), worth_a_doubt) for part in np.array_split(places, count)]
        outcomes = [one for part in self._workers.map(Likelihood.outcomes, chunks) for one in part]
        worked = [k for k, one in enumerate(outcomes) if isinstance(one, list)]
        errors = [one for one in outcomes if isinstance(one, str)]
        rows = np.reshape([outcomes[k] for k in worked], (len(worked), self.rows.shape[1]))
        self.places = np.concatenate([self.places, places[worked]])
        self.rows = np.concatenate([self.rows, rows])
        self.tally["evaluations"] += len(worked) + len(errors)
        self.tally["failed"] += len(errors)
        self.tally["first_error"] = self.tally["first_error"] or next(iter(errors), "")
        log_likelihood = np.full(len(places), -np.inf)
        log_likelihood[worked] = -rows[:, 0] / 2
        return log_likelihood

    def step(self, n_eff: int) -> bool:
        """Evaluate one batch if more are needed, and say whether the fit is done."""
        # On a plateau, nautilus would search on until it had a hundred times its live points.
        is_flat = np.count_nonzero(self._chi2 < _AT_THE_FLOOR) > self._n_live
        with np.errstate(invalid="ignore", divide="ignore"):  # Where every L is 0.
            is_done = self.sampler.run(
                f_live=1.0 if is_flat else _LIVE_SHARE,
                n_eff=n_eff,
                n_like_max=self.sampler.n_like + 1,
            )
        tried = self.tally["evaluations"]
        if tried >= _HOPELESS and not np.isfinite(self._chi2).any():
            cause = self.tally["first_error"]
            said = f"The first failed {cause}" if cause else "Each has an infinite chi^2."
            raise InputError(f"None of {tried} points of the priors works. {said}")
        return bool(is_done)

    def weights(self) -> Array:
        """Return each row's share of the posterior. It is 0 for those that nautilus set aside."""
        places, log_weights, _ = self.sampler.posterior()
        known = dict(zip(map(bytes, places), np.exp(log_weights), strict=True))
        return np.array([known.get(bytes(place), 0.0) for place in self.places])


class _Trainers:
    """The pool on which nautilus trains its networks and fills its bounds.

    It draws random numbers for each member of a pool, so the size is always the same.
    """

    size = _NETWORKS

    def __init__(self, workers: Workers | None) -> None:
        self._workers = workers

    def map(self, function: Callable[[Any], Any], arguments: Iterable[Any]) -> list[Any]:
        calls = [(function, argument) for argument in arguments]
        if self._workers and self._workers.count() > 1:
            return list(self._workers.map(_call, calls))
        return [_call(None, copy.deepcopy(call)) for call in calls]  # A bound changes itself.


def _call(_job: object, call: tuple[Callable[[Any], Any], Any]) -> Any:
    function, argument = call
    return function(argument)
