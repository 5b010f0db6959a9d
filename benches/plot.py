"""Draws the benchmark's cells: usage `plot.py CELLS.csv OUT.png`."""

import csv
import sys
from statistics import geometric_mean

import matplotlib.pyplot as plt

# These groups look for cliffs or have no peers; the CSV file has them.
LEFT_OUT = ("other", "long band")
SERIES = (
    ("peer", "fastest peer's same routine", "tab:red", -0.17),
    ("unprotected", "best unprotected solve", "tab:blue", 0.17),
)


def main(source: str, target: str) -> None:
    cases: dict[str, list[dict[str, str]]] = {}
    with open(source, encoding="utf-8") as file:
        for cell in csv.DictReader(file):
            if not any(word in cell["group"] for word in LEFT_OUT):
                cases.setdefault(cell["group"], []).append(cell)

    figure, axes = plt.subplots(figsize=(9, 11), layout="constrained")
    for column, label, colour, shift in SERIES:
        means = []
        for row, cells in enumerate(cases.values()):
            ratios = [float(cell[column]) / float(cell["ours"]) for cell in cells if cell[column]]
            axes.plot(ratios, [row + shift] * len(ratios), "|", color=colour, alpha=0.5)
            means.append(geometric_mean(ratios) if ratios else float("nan"))
        axes.plot(means, [row + shift for row in range(len(cases))], "o", color=colour, label=label)
    axes.axvline(1, color="black", linewidth=1)
    axes.set_xscale("log")
    ticks = [0.2, 0.5, 1, 2, 5, 10, 100, 1000]
    axes.set_xticks(ticks, [str(tick) for tick in ticks])
    axes.set_yticks(range(len(cases)), list(cases))
    axes.invert_yaxis()
    axes.set_xlabel("its time over latrs's: right of 1, latrs is faster")
    axes.set_title("Dots are geometric means; ticks are single cells")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper right")
    figure.savefig(target, dpi=100)


if __name__ == "__main__":
    main(*sys.argv[1:])
