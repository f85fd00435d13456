"""scripts/slurm-ensemble on a real Slurm."""

import re

import numpy as np
import pytest
from harness import PLUGINS, ROOT, Raster
from programs import Profile
from slurm import running_slurm, wait_until

MAPS = ("PROBABILITY", "ARRIVAL_P50", "FLAME_OVER_120CM")


@pytest.mark.timeout(300)
def test_a_killed_task_is_named_and_is_all_that_a_resubmission_runs(work):
    keys = {
        "DEM": work.raster(0),
        "IGNITION": work.vector("POINT (-300 0)"),
        "FUEL_MODEL": "GR2",
        "WIND_SPEED": 18,
        "WIND_DIRECTION_SD": 25,
        "WIND_SPEED_SD": 20,
        "DURATION": 90,
        "RUNS": 1500,
    }
    folder = work.path("100% of the $shards")
    maps = {key: work.path(f"{key} map.tif") for key in MAPS}
    with running_slurm(Profile(work.path("profile"), PLUGINS).enable().environment) as slurm:

        def submit(**changes):
            inputs, outputs = ([f"{k}={v}" for k, v in some.items()] for some in ({**keys, **changes}, maps))
            return slurm.run(
                ROOT / "scripts" / "slurm-ensemble", "--time=5", folder, "3", *inputs, "--", *outputs
            )

        def jobs_of(submitted):
            assert submitted.returncode == 0, submitted.stderr
            return re.findall(r"^Job (\d+)", submitted.stdout, re.MULTILINE)

        array, merge = jobs_of(submit())
        assert "has not ended" in submit().stderr
        log = folder / "logs" / "shard-1.log"
        wait_until(lambda: log.exists() and "..20" in log.read_text(), "a fifth of shard 1")
        slurm.run("scancel", "--full", "--signal=KILL", f"{array}_1", check=True)
        slurm.wait()
        assert "..90" not in log.read_text()
        states = slurm.jobs()
        assert [states[f"{array}_{task}"] == "COMPLETED" for task in range(3)] == [True, False, True]
        assert states[merge] == "FAILED"
        assert "Shard 1 of 3 is missing" in (folder / "logs" / "merge.log").read_text()
        assert not any(path.exists() for path in maps.values())
        written = {path: path.stat().st_mtime_ns for path in folder.glob("*.shard")}
        assert sorted(path.name for path in written) == ["0-of-3.shard", "2-of-3.shard"]

        assert "other keys" in submit(SEED=2).stderr
        array, merge = jobs_of(submit())
        slurm.wait()
        new = {job: state for job, state in slurm.jobs().items() if job not in states}
        assert new == {f"{array}_1": "COMPLETED", merge: "COMPLETED"}
        assert {path: path.stat().st_mtime_ns for path in written} == written

    whole = work.run("burnprobability", MAPS, **keys)
    for key, path in maps.items():
        assert len(np.unique(whole[key].values)) > 50
        np.testing.assert_array_equal(Raster(path).values, whole[key].values)
