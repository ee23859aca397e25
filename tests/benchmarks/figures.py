"""One measured figure, and the ways to take one."""

import statistics
import time
from dataclasses import dataclass


@dataclass
class Figure:
    name: str
    value: float
    unit: str
    floor: float | None = None
    floor_is: str = ""
    most: float | None = None  # The target, in `unit`.
    most_times: float | None = None  # The target, as a multiple of the floor.

    @property
    def met(self):
        within = self.most is None or self.value <= self.most
        return within and (self.most_times is None or self.value <= self.most_times * self.floor)

    def __str__(self):
        measured = f"{self.value:.3g} {self.unit}" if self.value < 1000 else f"{self.value:.0f} {self.unit}"
        floor = "" if self.floor is None else f"{self.floor:.3g} {self.unit}, {self.floor_is}"
        targets = [] if self.most is None else [f"{self.most:g} {self.unit}"]
        if self.most_times is not None:
            measured += f" ({self.value / self.floor:.{2 if self.most_times < 2 else 1}f}×)"
            targets.append(f"{self.most_times:g}× the floor")
        verdict = "" if not targets else "met" if self.met else "MISSED"
        return f"| {self.name} | {measured} | {floor} | {', '.join(targets)} | {verdict} |"


def seconds(work, runs=5):
    """The median time of `work()`."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def scaling(name, small, large, rounds=3, small_is="500 victims"):
    """Ten times the work. The two take turns of about equal length, so that a slow spell weighs on both alike."""

    def ten_times():
        for _ in range(10):
            small()

    turns = [(seconds(ten_times, runs=1) / 10, seconds(large, runs=1)) for _ in range(rounds)]
    floor, took = map(statistics.mean, zip(*turns, strict=True))
    return Figure(name, took, "s", floor, small_is, most_times=12)


def percentile(values, percent):
    return sorted(values)[min(len(values) - 1, len(values) * percent // 100)]
