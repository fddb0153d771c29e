"""Shows that a change to the schedule changes no result: `python tests/helpers/same_results.py COMMIT [SEEDS]`.

It runs seeded buildings through that commit and through this copy, and lists whatever differs.
"""

import json
import math
import sys
import tempfile
from collections import Counter
from pathlib import Path

from xlshear.schedule.page import Pages
from xlshear.schedule.proposal import propose
from xlshear.schedule.results import Results
from xlshear.schedule.subjects import SUBJECTS

from seeded import seeded_project


def recorded(seed):
    """Lists of cells, by a name that says what they are."""
    project, found = seeded_project(seed), {}
    for subject in SUBJECTS:
        results = Results(project.building(subject))
        for view in ("sections", "rows"):
            found |= {f"{subject.noun} {view} {key}": cells.tolist() for key, cells in getattr(results, view).items()}
        found[f"{subject.noun} overall"] = list(results.overall.values())
    results = Results(project.building())
    pages = list(map(Pages(results).of, range(len(results.urgency))))
    found |= {f"page {name}": [page.values[name] for page in pages] for name in pages[0].values}
    project = seeded_project(seed, 4, 0.05)
    project.settings |= {"code": "ACI", "detailing": True}
    building = project.building()
    for part in [] if building.sections["listing"].any() else propose(building, {}).parts:
        name = f"proposal to {project.settings['edition']} that {'passes' if part.passes else 'fails'}"
        found.setdefault(name, []).append(f"{part.sections[0]}: {part.steel} {part.web_ends} {part.thickness}")
    return found


def is_same(now, then):
    if isinstance(now, float | int) and isinstance(then, float | int):
        return math.isclose(now, then, rel_tol=1e-9, abs_tol=1e-9) or (math.isnan(now) and math.isnan(then))
    return now == then


def compare(commit, seeds):
    from places import RELEASES, ROOT, python_in, unpack_release

    RELEASES[commit], differing, compared = commit, Counter(), 0
    with tempfile.TemporaryDirectory() as folder:
        assert unpack_release(folder, commit), f"There is no commit {commit}."
        Path(folder, "seeded.py").write_text((ROOT / "tests" / "helpers" / "seeded.py").read_text())
        earlier = json.loads(python_in(Path(folder), __file__, "--record", seeds))
    for seed, then in enumerate(earlier):
        now = recorded(seed)
        for name, cells in then.items():
            for place, pair in enumerate(zip(now.get(name, [None] * len(cells)), cells, strict=False)):
                compared += 1
                if not is_same(*pair):
                    differing[name] += 1
                    if differing[name] <= 2:
                        print(f"Seed {seed}, {name} [{place}]: {pair[0]!r}, and was {pair[1]!r}")
    print(f"{differing.total():,} of {compared:,} values differ.", dict(differing))


if __name__ == "__main__":
    if sys.argv[1] == "--record":
        json.dump(list(map(recorded, range(int(sys.argv[2])))), sys.stdout)
    else:
        compare(sys.argv[1], int(sys.argv[2]) if sys.argv[2:] else 100)
