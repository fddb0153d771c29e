"""An independent, slow solution of the panel, straight from its laws, to test the fast one against."""

import numpy as np


def strut(fc, xi, x):
    falling = np.maximum(1 - ((x - 1) / (2 / xi - 1)) ** 2, 0)
    return xi * fc * np.where(x <= 1, 2 * x - x**2, falling)


def tension(fc, eps_r):
    ec, fct = 4700 * np.sqrt(fc), 0.4 * np.sqrt(fc)
    return np.where(eps_r <= fct / ec, ec * eps_r, np.maximum(fct * (0.002 - eps_r) / (0.002 - fct / ec), 0))


def path_stresses(eps_r, fc, alpha, sigma, rho_web, fy_web, rho_edge, fy_edge):
    """τ at each εr, from the least strut strain that balances it; NaN where none does."""
    s2, c2 = np.sin(alpha) ** 2, np.cos(alpha) ** 2
    eps_r = eps_r[:, None]
    xi = min(5.8 / np.sqrt(fc), 0.9) / np.sqrt(1 + 400 * eps_r)
    sigma_r = tension(fc, eps_r)

    def unbalance(x):
        stress = 200_000 * (eps_r * s2 - 0.002 * xi * x * c2)
        steel = rho_web * np.clip(stress, -fy_web, fy_web) + rho_edge * np.clip(stress, -fy_edge, fy_edge)
        return strut(fc, xi, x) * c2 - sigma_r * s2 - steel - sigma

    # Below x = 1 the unbalance only grows; beyond it, scan for the first crossing.
    grid = np.hstack([0 * xi, 1 + (2 / xi - 1) * np.linspace(0, 1, 60) ** 2])
    crossed = unbalance(grid) > 0
    first = crossed.argmax(axis=1)
    rows = np.arange(len(grid))
    low, high = grid[rows, first - 1][:, None], grid[rows, first][:, None]
    for _ in range(36):
        middle = (low + high) / 2
        over = unbalance(middle) > 0
        low, high = np.where(over, low, middle), np.where(over, middle, high)
    tau = (strut(fc, xi, low) + sigma_r)[:, 0] * np.sqrt(s2 * c2)
    return np.where(first > 0, tau, np.nan)


def peak_stress(fc, alpha, *rest):
    uncracked = np.linspace(0, 0.4 / 4700, 300)
    strains = np.union1d(np.geomspace(1e-8, 0.03 / np.sin(alpha) ** 2, 700), [*uncracked[1:], 0.002])
    tau = path_stresses(strains, fc, alpha, *rest)
    if np.isnan(tau).all():
        return np.nan
    best = np.nanargmax(tau)
    closer = np.linspace(strains[max(best - 1, 0)], strains[min(best + 1, len(tau) - 1)], 101)
    return np.nanmax([tau[best], *path_stresses(closer, fc, alpha, *rest)])


def random_panels(seed, count):
    """Over all that the input checks allow, with weight on light steel and moderate axial load."""
    rng = np.random.default_rng(seed)

    def sometimes(share, values):
        return np.where(rng.random(count) < share, values, 0)

    def spread(low, high):
        return np.exp(rng.uniform(np.log(low), np.log(high), count))

    fc = spread(5, 200)
    load = np.where(rng.random(count) < 0.7, rng.uniform(-0.05, 0.3, count), rng.uniform(-0.2, 1.2, count))
    return (
        fc,
        np.radians(rng.uniform(2, 88, count)),
        sometimes(0.6, load * fc),
        sometimes(0.85, spread(2e-4, 0.08)),
        spread(100, 2000),
        sometimes(0.7, spread(2e-4, 0.1)),
        spread(100, 2000),
    )
