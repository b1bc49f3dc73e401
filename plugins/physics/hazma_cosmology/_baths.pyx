# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
"""The temperatures of the photons and the neutrinos (arXiv:1812.05605, arXiv:2001.04466)."""

from libc.math cimport M_PI, ceil, exp, fabs, log, sqrt

cdef enum:
    NODES = 22
    MOST = 4  # Species in a bath, or reactions between the baths.

cdef double START = 20.0  # MeV
cdef double STEP = 0.02  # In ln a.
cdef double SPACING = 0.34  # Of the nodes, in ln p.
cdef double FASTEST = 1e5  # A faster exchange, in units of H, would change nothing.
cdef double NUDGE = 1e-6  # In ln T.

# The integral of p^2 dp / (2 pi^2), in units of T, by the trapezoid rule in ln p.
cdef double[NODES] SQUARES
cdef double[NODES] WEIGHTS
for _node in range(NODES):
    SQUARES[_node] = (0.05 * exp(SPACING * _node)) ** 2
    WEIGHTS[_node] = SPACING * SQUARES[_node] * sqrt(SQUARES[_node]) / (2 * M_PI * M_PI)


cdef struct Species:
    double mass
    double states
    double sign  # 1 for fermions, and -1 for bosons.


cdef struct Bath:
    double massless  # Its states of no mass; a fermion's counts 7/8.
    int count
    Species[MOST] species


cdef struct Fluid:
    double energy
    double pressure
    double capacity  # The energy's derivative by ln T.


cdef struct Reaction:
    double strength
    double mass
    int bodies


cdef struct Exchange:
    double weak
    int count
    Reaction[MOST] reactions


cdef Bath bath_of(double massless, species):
    cdef Bath bath
    cdef int i
    bath.massless, bath.count = massless, len(species)
    for i, (mass, states, is_fermion) in enumerate(species):
        bath.species[i] = Species(mass, states, 1 if is_fermion else -1)
    return bath


cdef Fluid fluid_at(Bath* bath, double t) noexcept nogil:
    cdef double energy = bath.massless * M_PI * M_PI / 30
    cdef double pressure = energy / 3, capacity = 4 * energy
    cdef double x, e, occupancy, number, t4 = t * t * t * t
    cdef Species one
    cdef int i, node
    for i in range(bath.count):
        one = bath.species[i]
        x = one.mass / t
        if x > 40:
            continue
        for node in range(NODES):
            e = sqrt(SQUARES[node] + x * x)
            occupancy = 1 / (exp(e) + one.sign)
            number = one.states * WEIGHTS[node] * occupancy
            energy += number * e
            pressure += number * SQUARES[node] / (3 * e)
            capacity += number * e * e * (1 - one.sign * occupancy)
    return Fluid(energy * t4, pressure * t4, capacity * t4)


cdef double density(double mass, double t) noexcept nogil:
    """Return that of one state, with Boltzmann's statistics."""
    cdef double x = mass / t, total = 0
    cdef int node
    if x > 100:
        return 0
    for node in range(NODES):
        total += WEIGHTS[node] * exp(-sqrt(SQUARES[node] + x * x))
    return total * t * t * t


cdef double new_heat(Exchange* exchange, double t) noexcept nogil:
    """Return the power per volume that the new particles carry out of a bath."""
    cdef double n, total = 0
    cdef Reaction one
    cdef int i
    for i in range(exchange.count):
        one = exchange.reactions[i]
        n = density(one.mass, t)
        total += one.strength * (n * n if one.bodies == 2 else n)
    return total


cdef double conductance(Exchange* exchange, double t, double gap, double most) noexcept nogil:
    """Return the heat that flows to the neutrinos over the gap, ln(T / T_nu). It is positive."""
    if fabs(gap) < NUDGE:
        gap = NUDGE
    cdef double t_nu = t * exp(-gap)
    cdef double t4 = t * t * t * t, t4_nu = t_nu * t_nu * t_nu * t_nu
    cdef double annihilation = 28.29 * (t4 * t4 * t - t4_nu * t4_nu * t_nu)
    cdef double scattering = 46.42 * t4 * t4_nu * (t - t_nu)
    cdef double forward = new_heat(exchange, t), backward = new_heat(exchange, t_nu)
    cdef double new = (forward - backward) / (1 + forward / most)
    return max((exchange.weak * (annihilation + scattering) + new) / gap, 0.0)


def final_ratio(
    with_photons, with_neutrinos, reactions, double expansion, double fermi, double planck_mass
):
    """Return (T_nu / T)^4 once the universe has grown by the factor `expansion` from 20 MeV.

    A species is (mass, states, is_fermion). A reaction is (strength, mass, bodies): it carries a
    power of strength * n^bodies per volume, where n is the density of one state.

    Each step is the two-step backward formula in y = ln(a T). The heat is a conductance times the
    gap between the baths. Only the gap is stiff, so all else is taken at extrapolated
    temperatures, and the implicit step is one linear equation.
    """
    if max(len(with_photons), len(with_neutrinos), len(reactions)) > MOST:
        raise ValueError("There are too many species or reactions.")
    cdef Bath photons = bath_of(2, with_photons), neutrinos = bath_of(6 * 7 / 8.0, with_neutrinos)
    cdef Exchange exchange
    cdef int i, steps = <int>ceil(log(expansion) / STEP)
    exchange.weak, exchange.count = 3.362 * fermi * fermi / M_PI ** 5, len(reactions)
    for i, (strength, mass, bodies) in enumerate(reactions):
        exchange.reactions[i] = Reaction(strength, mass, bodies)

    cdef double step = log(expansion) / steps, y = 0, y_nu = 0, change = 0, change_nu = 0
    cdef double weight, t, gap, energy, hubble, most, flow, heat
    cdef Fluid plasma, nu
    with nogil:
        for i in range(1, steps + 1):
            weight = step if i == 1 else 2 * step / 3
            t = START * exp(y + change - i * step)
            gap = (y + change) - (y_nu + change_nu)
            plasma, nu = fluid_at(&photons, t), fluid_at(&neutrinos, t * exp(-gap))
            energy = plasma.energy + nu.energy
            hubble = sqrt(8 * M_PI * energy / 3) / planck_mass
            most = FASTEST * hubble * plasma.energy
            flow = weight * conductance(&exchange, t, gap, most) / hubble

            # First as if no heat flowed; then the heat, at the gap that it leaves.
            change = change / 3 + weight * drift(plasma)
            change_nu = change_nu / 3 + weight * drift(nu)
            gap = (y + change) - (y_nu + change_nu)
            heat = flow * gap / (1 + flow / plasma.capacity + flow / nu.capacity)
            change -= heat / plasma.capacity
            change_nu += heat / nu.capacity
            y += change
            y_nu += change_nu
    return exp(4 * (y_nu - y))


cdef inline double drift(Fluid fluid) noexcept nogil:
    """Return dln(a T) / dln a for a bath that keeps its entropy."""
    return 1 - 3 * (fluid.energy + fluid.pressure) / fluid.capacity
