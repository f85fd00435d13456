"""hindcast.py FOLDER [NAME]: hindcasts the sample fires, or those whose name starts with NAME.

Each interval between two observed perimeters is run from the first of them: untuned, and with the adjustments
that fit the interval before. It prints the tables of docs/observed.md.

/usr/bin/python3 scripts/hindcast.py ../shared/data/fires
"""

import itertools
import sys
from dataclasses import dataclass, field
from math import sqrt
from pathlib import Path
from statistics import mean
from typing import Optional

from algorithms import Keys, print_table, run, session
from observed_fires import Fire, Sighting, all_fires
from osgeo import ogr

SHAPES = (0, 1)
FORECASTS = (
    "Buffer, last pace",
    "Buffer, true area",
    "Untuned, 0",
    "Untuned, 1",
    "Calibrated, 0",
    "Calibrated, 1",
)
SERIAL = itertools.count()


def buffer_distance(start: ogr.Geometry, area: float) -> float:
    """The metres by which a shape must be widened to have an area."""
    near, far = 0.0, sqrt(area)
    while far - near > 0.1:
        middle = (near + far) / 2
        near, far = (middle, far) if start.Buffer(middle).Area() < area else (near, middle)
    return far


@dataclass
class Interval:
    fire: Fire
    first: Sighting
    last: Sighting
    scratch: Path
    # The results of compareperimeters by forecast, and of calibrate by shape.
    scores: dict[str, Keys] = field(default_factory=dict)
    fits: dict[int, Keys] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.keys: Keys = {
            **self.fire.keys,
            **self.fire.span(self.first, self.last),
            "IGNITION": self.saved(self.first.burned),
        }
        self.observed = self.saved(self.last.burned)
        self.distance = buffer_distance(self.first.burned, self.last.burned.Area())
        self.title = [self.fire.name, f"{self.first.time:%-d %b %H:%M}, {self.keys['DURATION'] / 60:.3g} h"]

    def path(self, suffix: str) -> Path:
        return self.scratch / f"file_{next(SERIAL)}{suffix}"

    def saved(self, geometry: ogr.Geometry) -> Path:
        return self.fire.save(geometry, self.path(".gpkg"))

    def score(self, forecast: str, simulated: Path) -> None:
        keys: Keys = {"SIMULATED": simulated, "OBSERVED": self.observed, "FILL_HOLES": True}
        if self.first.burned.GetDimension() == 2:
            keys["INITIAL"] = self.keys["IGNITION"]
        self.scores[forecast] = run("compareperimeters", keys)

    def spread(self, more: Keys) -> Path:
        perimeters = self.path(".gpkg")
        run("spread", {**self.keys, **more, "INTERVAL": self.keys["DURATION"], "PERIMETERS": perimeters})
        return perimeters

    def forecast(self, before: Optional["Interval"]) -> None:
        self.score("Buffer, true area", self.saved(self.first.burned.Buffer(self.distance)))
        for shape in SHAPES:
            self.score(f"Untuned, {shape}", self.spread({"SHAPE": shape}))
        if before is None:
            return
        distance = before.distance * self.keys["DURATION"] / before.keys["DURATION"]
        self.score("Buffer, last pace", self.saved(self.first.burned.Buffer(distance)))
        for shape in SHAPES:
            before.fit(shape)
            adjusted = {"SHAPE": shape, "RATE_ADJUSTMENTS": before.fits[shape]["ADJUSTMENTS"]}
            self.score(f"Calibrated, {shape}", self.spread(adjusted))

    def fit(self, shape: int) -> None:
        keys = {**self.keys, "SHAPE": shape, "OBSERVED": self.observed, "ADJUSTMENTS": self.path(".adj")}
        self.fits[shape] = run("calibrate", keys)


def score_row(interval: Interval) -> list[str]:
    scores = [interval.scores.get(name) for name in FORECASTS]
    hectares = interval.scores["Untuned, 0"]["OBSERVED_HECTARES"]
    cells = [f"{s['SORENSEN']:.2f} ({s['SIMULATED_HECTARES'] / hectares:.1f})" if s else "" for s in scores]
    return [*interval.title, f"{hectares:.0f}", *cells]


def fit_row(interval: Interval) -> list[str]:
    cells = [
        cell
        for fit in interval.fits.values()
        for cell in (
            f"×{fit['RATE_FACTOR']:.2f}, ×{fit['WIND_FACTOR']:.2f}, {fit['WIND_TURN']:+.0f}°",
            f"{fit['SORENSEN_BEFORE']:.2f} → {fit['SORENSEN_AFTER']:.2f}",
        )
    ]
    return [*interval.title, *cells]


def report(intervals: list[Interval]) -> None:
    rows = [score_row(interval) for interval in intervals]
    later = [interval.scores for interval in intervals if len(interval.scores) == len(FORECASTS)]
    if later:
        for title, key, form in (
            ("Mean", "SORENSEN", "{:.2f}"),
            ("Mean front distance", "MEAN_DISTANCE", "{:.0f} m"),
        ):
            means = [form.format(mean(scores[name][key] for scores in later)) for name in FORECASTS]
            rows.append([f"**{title}**", f"the {len(later)} full rows", "", *means])
    print_table(["Fire", "Interval", "Growth (ha)", *FORECASTS], rows)
    titles = [f"Shape {shape}: {title}" for shape in SHAPES for title in ("rate, wind, turn", "overlap")]
    print_table(["Fire", "Fitted interval", *titles], [fit_row(one) for one in intervals if one.fits])


def main(folder: str, name: str = "") -> None:
    intervals = []
    with session() as scratch:
        for fire in all_fires(Path(folder).absolute(), scratch):
            before = None
            for first, last in zip(fire.sightings, fire.sightings[1:]) if fire.name.startswith(name) else ():
                interval = Interval(fire, first, last, scratch)
                interval.forecast(before)
                print(*score_row(interval), sep="  ", file=sys.stderr)
                intervals.append(interval)
                before = interval
    report(intervals)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
