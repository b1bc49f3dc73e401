"""Seeded models from the whole range of masses and couplings."""

import numpy as np

import hazma
from hazma_core import lookup
from hazma_theory import parameters_of

MEDIATED = ["scalar-mediator", "higgs-portal", "heavy-quark"]
MEDIATED += ["vector-mediator", "kinetic-mixing", "quarks-only"]
THRESHOLDS = [0.51099895069, 134.9768 / 2, 105.6583755, 134.9768, 139.57039]
NUDGES = [0.0, 1e-15, -1e-15, 1e-9, -1e-9, 1e-4, -1e-4]


def random_model(seed, edges=False):
    """With `edges`, masses sit on and beside thresholds and poles, and couplings may vanish."""
    rng = np.random.default_rng(seed)
    name = MEDIATED[seed % len(MEDIATED)]
    mx = 10 ** rng.uniform(-1, 4)
    mediator = mx * 10 ** rng.uniform(-1.5, 1)
    if edges:
        mx = rng.choice([mx, *THRESHOLDS]) * (1 + rng.choice(NUDGES))
        special = [mx, 2 * mx, 2 * mx * (1 + 0.5e-6), abs(2 * mx - 134.9768) + 1e-6]
        mediator = rng.choice([mediator, *special, 2 * rng.choice(THRESHOLDS)])
        mediator *= 1 + rng.choice(NUDGES)
    values = {}
    for key, about in parameters_of(lookup("model", name)).items():
        if not about.unit and not about.choices:
            strength = min(4 * np.pi * 10 ** rng.uniform(-5, 0), about.bounds[1])
            values[key] = rng.choice([strength, strength, -strength, strength * (not edges)])
        values |= {key: mediator} if key in ("ms", "mv") else {}
    return hazma.model(name, mx=mx, **values)
