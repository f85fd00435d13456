"""tidy.py BUILD FILE...: runs clang-tidy on the sources among the files.

Nearly all of clang-tidy's time goes into the headers of QGIS, GDAL and GoogleTest. Sources that share their
compiler flags are therefore joined and linted together.
"""

import json
import os
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

SOURCES_AT_ONCE = 24


def sources_by_flags(build: Path, wanted: set[Path]) -> dict[tuple[str, ...], list[Path]]:
    groups = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["file"]).resolve()
        if source in wanted:
            wanted.remove(source)
            words = shlex.split(entry["command"])
            groups[tuple(words[1 : words.index("-o")])].append(source)
    if unbuilt := sorted(str(path) for path in wanted if path.suffix == ".cpp"):
        sys.exit(f"No target builds {', '.join(unbuilt)}, so they cannot be linted.")
    return groups


def stands_alone(source: Path) -> bool:
    """Fuzz targets all define one function, and Highway includes a source again for each instruction set."""
    return source.stem.endswith("_fuzz") or "HWY_TARGET_INCLUDE" in source.read_text()


def lint(joined: Path, flags: tuple[str, ...]) -> bool:
    command = ["clang-tidy", "--quiet", str(joined), "--", *flags, "-Wno-unknown-warning-option"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        print(done.stdout or done.stderr, flush=True)
    return done.returncode == 0


def main(build: Path, files: list[str]) -> int:
    jobs: list[tuple[Path, tuple[str, ...]]] = []
    for flags, sources in sources_by_flags(build, {Path(file).resolve() for file in files}).items():
        alone = [source for source in sources if stands_alone(source)]
        jobs += [(source, flags) for source in alone]
        sources = [source for source in sources if source not in alone]
        parts = -(-len(sources) // SOURCES_AT_ONCE)
        for part in range(parts):
            joined = build / f"joined_{len(jobs)}.cpp"
            joined.write_text("".join(f'#include "{source}"\n' for source in sorted(sources)[part::parts]))
            jobs.append((joined, flags))
    with ThreadPoolExecutor(int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", os.cpu_count() or 1))) as pool:
        passed = list(pool.map(lambda job: lint(*job), jobs))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))
