"""Budgets and Monte Carlo on a 13-input pressure-balance model, against GTC, MetroloPy and suncal.

    pip install GTC metrolopy suncal
    python benchmarks/model.py

Method. The contenders of a row take turns in one process, and each keeps its best wall-clock time. Their answers are
compared first. A peer that is not installed is left out.

- A budget is value, u and degrees of freedom. One budget is timed twice: with the inputs made beforehand, and with
  making them, on both sides. Ours always includes all 13 sensitivities.
- 10,000 budgets sweep the mass and the nominal pressure. GTC makes only those two inputs anew for each point.
- Monte Carlo is u and the 95 % symmetric interval, with the same distributions (t where dof is finite).
- Memory is the peak resident size of a fresh process, over its size after the imports (Linux only).
"""

import importlib.util
import math
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

from pressmet_xl.gum.model import Model
from pressmet_xl.gum.quantity import Quantity

EQUATION = "p = (m*g*(1 - rho_a/rho_m) + gam*circ) / (A0*(1 + lam*p_nom)*(1 + alpha*(T - 20))) + (rho_f - rho_a)*g*h"
INPUTS = {  # value, u, dof, distribution
    "m": (50.0, 5e-5, 50, None),
    "g": (9.80665, 5e-6, math.inf, None),
    "rho_a": (1.2, 0.005, math.inf, "rectangular"),
    "rho_m": (7920.0, 20.0, math.inf, "rectangular"),
    "gam": (0.031, 0.002, math.inf, "rectangular"),
    "circ": (0.02482, 1e-5, math.inf, None),
    "A0": (4.903e-5, 4.9e-10, 20, None),
    "lam": (8e-13, 8e-14, 10, None),
    "p_nom": (1e7, 1e3, math.inf, None),
    "alpha": (9.1e-6, 4.5e-7, math.inf, "rectangular"),
    "T": (21.5, 0.1, 9, None),
    "rho_f": (915.0, 10.0, math.inf, "rectangular"),
    "h": (0.12, 0.001, math.inf, "rectangular"),
}
TRIALS = 10**6
MODEL = Model(EQUATION)


def pressure(m, g, rho_a, rho_m, gam, circ, A0, lam, p_nom, alpha, T, rho_f, h):
    force = m * g * (1 - rho_a / rho_m) + gam * circ
    return force / (A0 * (1 + lam * p_nom) * (1 + alpha * (T - 20))) + (rho_f - rho_a) * g * h


def race(contenders, rounds, calls=1):
    """The best time of one call of each."""
    best = dict.fromkeys(contenders, math.inf)
    for _ in range(rounds):
        for name, work in contenders.items():
            start = time.perf_counter()
            for _ in range(calls):
                work()
            best[name] = min(best[name], (time.perf_counter() - start) / calls)
    return best


def report(title, ours, peer, theirs, target):
    print(f"{title:38}{ours * 1e3:9.3f} ms  {peer:10}{theirs * 1e3:9.3f} ms  {theirs / ours:6.1f} x faster  {target}")


def quantities():
    return {name: Quantity(*figures) for name, figures in INPUTS.items()}


def our_budget(inputs):
    budget = MODEL.budget(inputs)
    return budget.value, budget.u, budget.dof


def budgets():
    from GTC import ureal

    def ureals():
        return {name: ureal(*figures[:3]) for name, figures in INPUTS.items()}

    def gtc_budget(inputs):
        result = pressure(**inputs)
        return result.x, result.u, result.df

    ours, theirs, masses = quantities(), ureals(), np.linspace(5, 50, 10_000)

    def our_sweep():
        return our_budget(ours | {"m": Quantity(masses, 5e-5, 50), "p_nom": Quantity(masses * 2e5, 1e3)})

    def gtc_sweep():
        return [gtc_budget(theirs | {"m": ureal(m, 5e-5, 50), "p_nom": ureal(m * 2e5, 1e3)}) for m in masses.tolist()]

    np.testing.assert_allclose(np.transpose(our_sweep()), gtc_sweep(), rtol=1e-10)
    best = race({"ours": lambda: our_budget(ours), "GTC": lambda: gtc_budget(theirs)}, 30, 100)
    report("one budget", best["ours"], "GTC", best["GTC"], "(target 1)")
    best = race({"ours": lambda: our_budget(quantities()), "GTC": lambda: gtc_budget(ureals())}, 30, 100)
    report("one budget, making the inputs", best["ours"], "GTC", best["GTC"], "(target 1)")
    best = race({"ours": our_sweep, "GTC": gtc_sweep}, 5)
    report("10,000 budgets", best["ours"], "GTC", best["GTC"], "(target 200)")


def our_run(trials=TRIALS, workers=None):
    run = MODEL.monte_carlo(quantities(), trials, seed=1, probability=0.95, workers=workers)
    return run.u, *run.interval


def metrolopy_runner():
    import metrolopy

    inputs = {
        name: metrolopy.gummy(metrolopy.UniformDist(center=value, half_width=u * math.sqrt(3)))
        if shape
        else metrolopy.gummy(value, u, dof=dof)
        for name, (value, u, dof, shape) in INPUTS.items()
    }
    result = pressure(**inputs)
    result.p, result.cimethod = 0.95, "symmetric"

    def run():
        result.sim(TRIALS)
        return result.usim, *result.cisim

    return run


def suncal_runner():
    import suncal

    model = suncal.Model(EQUATION)
    for name, (value, u, dof, shape) in INPUTS.items():
        variable = model.var(name).measure(value)
        if shape:
            variable.typeb(dist="uniform", a=u * math.sqrt(3))
        elif math.isfinite(dof):
            variable.typeb(dist="t", std=u * math.sqrt(dof / (dof - 2)), df=dof)
        else:
            variable.typeb(dist="normal", std=u)

    def run():
        result = model.monte_carlo(samples=TRIALS)
        interval = result.expand("p", conf=0.95)
        return result.uncertainty["p"], interval.low, interval.high

    return run


def monte_carlo():
    makers = {"MetroloPy": metrolopy_runner, "suncal": suncal_runner}
    peers = {name: make() for name, make in makers.items() if installed(name.lower())}
    for name, run in peers.items():
        np.testing.assert_allclose(np.array(run(), float), our_run(), rtol=0, atol=2, err_msg=name)  # pascals; u is 108
    best = race({"all cores": our_run, "one core": lambda: our_run(workers=1), **peers}, 5)
    for peer in peers:
        for cores in ("all cores", "one core"):
            report(f"10^6 trials, {cores}", best[cores], peer, best[peer], "(target 2)")
    best = race({"small": lambda: [our_run() for _ in range(10)], "large": lambda: our_run(10 * TRIALS)}, 5)
    print(f"10^7 trials take {10 * best['large'] / best['small']:.1f} x the time of 10^6  (target at most 11)")


def installed(package):
    found = importlib.util.find_spec(package) is not None
    if not found:
        print(f"{package} is not installed, and is left out")
    return found


def megabytes(field):
    status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return int(status[field].split()[0]) / 1024


def memory():
    before = megabytes("VmRSS")
    our_run()
    print(f"10^6 trials need {megabytes('VmHWM') - before:.0f} MB above the imports  (target at most 60)")


if __name__ == "__main__":
    if sys.argv[1:] == ["memory"]:
        memory()
    else:
        if installed("GTC"):
            budgets()
        monte_carlo()
        if sys.platform == "linux":
            sys.stdout.flush()
            subprocess.run([sys.executable, __file__, "memory"], check=True)
