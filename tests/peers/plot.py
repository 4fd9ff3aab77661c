"""The log-log plot of docs/performance.md."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from measure import Bench
from sections import conic_recipe, growth_recipe

# Each curve's label, its recipe for a value of the parameter, and the values.
CURVES = [
    ("split over GF(17)(t): degree", conic_recipe, [5, 20, 100, 400]),
    ("iso over GF(17), genus 1: degree", lambda n: growth_recipe("degree", n), [3, 10, 30, 100]),
    ("iso over GF(17): genus", lambda n: growth_recipe("genus", n), [2, 5, 15, 50]),
    ("iso over Q(√d): bits of d", lambda n: growth_recipe("bits", n), [4, 16, 64, 256]),
]


def draw(bench: Bench, path: Path) -> None:
    """Plots time and size against each parameter, with Sage's times where it finished."""
    figure = Figure(figsize=(9.5, 4.6), layout="constrained")
    times, sizes = figure.add_subplot(1, 2, 1), figure.add_subplot(1, 2, 2)
    for label, recipe, values in CURVES:
        points = values[:2] if bench.quick else values
        runs = [bench.seeded(recipe(value)) for value in points]
        times.loglog(points, [it.seconds for it in runs], "o-", label=label)
        sizes.loglog(points, [it.characters for it in runs], "o-")
    if sage := {degree: seconds for degree, seconds in bench.sage_seconds.items() if seconds}:
        label = "Sage, split over GF(17)(t): degree"
        times.loglog(list(sage), list(sage.values()), "s--", color="C0", label=label)
    for axes, label in (times, "seconds"), (sizes, "characters in the images"):
        axes.set(xlabel="degree, genus or bits", ylabel=label)
        axes.grid(alpha=0.3)
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "quatcert"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
