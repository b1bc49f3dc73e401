"""A relic density by adaptive quadrature and a stiff solver, sharing only the plasma's table."""

import math

import numpy as np
from scipy.integrate import quad, solve_ivp
from scipy.interpolate import CubicSpline
from scipy.special import kve

from hazma_cosmology import PLANCK_MASS, plasma_at


def thermal_average(model, x):
    def integrand(k):
        sigma = model.annihilation_cross_sections(model.mx * (2 + k))["total"]
        return sigma * k * (k + 4) * (2 + k) ** 2 * kve(1, (2 + k) * x) * math.exp(-x * k)

    poles = [(mass / model.mx - 2, width / model.mx) for mass, width in model.resonances()]
    cuts = [
        at + side * width * 10.0**n for at, width in poles for side in (-1, 1) for n in range(7)
    ]
    cuts += [opening / model.mx - 2 for opening in model.thresholds()]
    cuts = [cut for cut in cuts if 0 < cut < 50 / x]
    area = quad(integrand, 0, 50 / x, points=cuts or None, limit=400, epsabs=0, epsrel=1e-6)[0]
    return x / (4 * kve(2, x) ** 2) * area


def abundance(model, spin_states=2, antiparticles=True):
    return (1 + antiparticles) * model.mx * last_yield(model, spin_states) * 2891.2 / 1.053672e-2


def last_yield(model, spin_states=2, asymmetry=0.0):
    """That of the antiparticles."""
    xs = np.geomspace(3, 1e6, 110)
    average = CubicSpline(np.log(xs), np.log([thermal_average(model, x) for x in xs]))

    def equilibrium(x):
        h_eff = plasma_at(model.mx / x).h_eff
        return 45 * spin_states * x * x * kve(2, x) * math.exp(-x) / (4 * math.pi**4 * h_eff)

    def slope(log_x, log_y):
        x = math.exp(log_x)
        rate = math.sqrt(math.pi / 45) * PLANCK_MASS * model.mx / x * math.exp(average(log_x))
        gap = np.exp(log_y) + asymmetry - equilibrium(x) ** 2 * np.exp(-log_y)
        return -rate * plasma_at(model.mx / x).sqrt_g_star * gap

    start = [math.log(equilibrium(xs[0]))]
    end = solve_ivp(slope, np.log(xs[[0, -1]]), start, "Radau", rtol=1e-8, atol=1e-8).y[0, -1]
    return math.exp(end)
