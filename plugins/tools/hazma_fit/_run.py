"""`fit`: from priors and constraints to a `Fit`."""

import json
import math
import secrets
import time
from collections.abc import Mapping
from typing import Any

from hazma_check import Checker
from hazma_core import Halo, InputError, MissingExtraError, Model
from hazma_core.support import ConstraintTraits, PathLike, Quantity, as_count, import_extra
from hazma_engine import ModelFamily
from hazma_fit._chain import BATCH, Chain
from hazma_fit._checkpoint import Checkpoint
from hazma_fit._file import write_samples
from hazma_fit._fit import Fit
from hazma_fit._likelihood import Likelihood
from hazma_output import TABLE_SUFFIXES, progress, writable
from hazma_workers import leave_if_a_worker, started

_FEWEST_LIVE = 60  # nautilus draws a bound around no fewer than about this many.
_BETWEEN_CHECKPOINTS = 5.0  # s


def fit(
    model: str | type | Model,
    /,
    priors: Mapping[str, str],
    against: Any = (),
    *,
    where: str | None = None,
    seed: int | None = None,
    also: Any = (),
    halo: Halo | str | None = None,
    galaxy: object = None,
    dispersion: Quantity | None = None,
    x_kd: float | str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    out: PathLike | None = None,
    restart: bool = False,
    n_live: int = 500,
    n_eff: int = 2000,
    **parameters: Quantity | None,
) -> Fit:
    """Sample the likelihood of `hazma.check` over a model's parameters, with nautilus.

    >>> import hazma
    >>> quick = {"n_live": 60, "n_eff": 200, "workers": 1, "seed": 1}
    >>> fit = hazma.fit("dark-photon", {"eps": "1e-5:1e-2"}, "na64", mx=100, mv=300, **quick)
    >>> fit.best.verdict
    'allowed'

    Args:
        model, against, also, halo, galaxy, dispersion, x_kd: as for `hazma.check`.
        priors: a range for each parameter or helper variable that is sampled, as in
            {"mx": "1:1000"}. It is logarithmic unless it ends in ":linear".
        where: comparisons that cut the priors, as in "mv > 2 * mx and eps < 0.01".
        seed: the same one gives the same samples, with any number of workers.
        workers, scheduler: so many local processes in place of all cores, or a dask cluster.
        out: a CSV file for the samples. A checkpoint is kept beside it, from which the same call
            goes on unless `restart`.
        n_live: the sampler's live points. More of them find smaller regions.
        n_eff: the effective number of samples at which it stops.
        parameters: values or ties, as for `hazma.check`.
    """
    leave_if_a_worker()
    if not priors or not isinstance(priors, Mapping) or not all(isinstance(k, str) for k in priors):
        raise InputError('The priors need a parameter and its range, as in mx = "1:1000".')
    n_live, n_eff = as_count(n_live, "n_live", _FEWEST_LIVE), as_count(n_eff, "n_eff")
    count = None if workers is None else as_count(workers, "workers")
    seed = None if seed is None else as_count(seed, "seed", minimum=0)
    path = None if out is None else writable(out, "out", TABLE_SUFFIXES)
    unset = [key for key in ("fraction", "asymmetry") if parameters.get(key, 0) is None]
    given = {key: value for key, value in parameters.items() if key not in unset}
    family = ModelFamily.from_settings(model, given, priors)
    adjustments = {"galaxy": galaxy, "dispersion": dispersion, "x_kd": x_kd}
    request = {"against": against, "also": also, "halo": halo, "adjustments": adjustments}
    likelihood = Likelihood(Checker(family, **request), priors, where)
    _require_the_extra()
    from threadpoolctl import threadpool_limits

    checkpoint = Checkpoint(path, likelihood, restart) if path else None
    if seed is None and checkpoint:
        seed = checkpoint.seed
    if seed is None:
        seed = secrets.randbits(32)
    settings = _settings(likelihood) | {"seed": seed, "n_live": n_live}
    share_left = likelihood.share_left(seed)
    if checkpoint:
        checkpoint.require(settings)
    with threadpool_limits(limits=1), started(likelihood, count, scheduler, most=BATCH) as pool:
        # A cluster's workers need no sampler, so the networks are then trained here.
        chain = Chain(likelihood, pool, None if scheduler else pool, seed, n_live)
        _sample(chain, n_eff, checkpoint)

    samples = {"weight": chain.weights(), **likelihood.as_samples(chain.rows)}
    declared = family.declared
    record = {
        "title": f"{family}, where {where}" if where else str(family),
        "log_evidence": float(chain.sampler.log_z) - math.log(share_left),
        **chain.tally,
        "terms": [name for name in likelihood.checker.constraints if name in samples],
        "priors": {
            key: [declared[key].shown(low), declared[key].shown(high), is_log]
            for key, (low, high, is_log) in likelihood.priors.items()
        },
        "units": {key: declared[key].shown_unit for key in (*priors, *family.ties)},
        "best": likelihood.free(chain.places[samples["chi2"].argmin()].tolist()),
        "settings": settings,
        "request": _as_data(request),
    }
    if path:
        write_samples(path, samples, record)
    return Fit(samples, record, likelihood.checker)


def _require_the_extra() -> None:
    try:
        for module in ("nautilus", "h5py"):
            import_extra(module, "sampling", "A fit")
    except MissingExtraError as error:
        need = str(error).partition(" Run:")[0]  # On PyPI, `nautilus` is another project.
        raise MissingExtraError(f"{need} Run: pip install nautilus-sampler h5py") from error


def _sample(chain: Chain, n_eff: int, checkpoint: Checkpoint | None) -> None:
    if checkpoint:
        checkpoint.restore(chain)
    shown, saved, is_done = chain.tally["evaluations"], time.monotonic(), False
    with progress("Fit", None, shown) as advance:
        while not is_done:
            is_done = chain.step(n_eff)
            advance(chain.tally["evaluations"] - shown)
            shown = chain.tally["evaluations"]
            is_due = is_done or time.monotonic() > saved + _BETWEEN_CHECKPOINTS
            if checkpoint and is_due and len(chain.rows):
                checkpoint.save(chain)
                saved = time.monotonic()


def _settings(likelihood: Likelihood) -> dict[str, Any]:
    """Return what a resumed fit must match."""
    checker, family = likelihood.checker, likelihood.checker.family
    prints = {name: ConstraintTraits(one).fingerprint for name, one in checker.constraints.items()}
    settings = {
        "model": family.name,
        "parameters": family.fixed,
        "ties": {key: formula.text for key, formula in family.ties.items()},
        "priors": {
            key: f"{low:.12g}:{high:.12g}" + ("" if is_log else ":linear")
            for key, (low, high, is_log) in likelihood.priors.items()
        },
        "where": likelihood.where,
        "against": {name: mark or "registered" for name, mark in prints.items()},
        "halo": checker.halo and repr(checker.halo),
        **checker.adjustments,
    }
    return dict(json.loads(json.dumps(settings, default=str)))


def _as_data(request: Mapping[str, Any]) -> Any:
    """Return the request as a file can hold it, or None if it has objects in place of names."""
    try:
        return json.loads(json.dumps(request))
    except (TypeError, ValueError):
        return None
