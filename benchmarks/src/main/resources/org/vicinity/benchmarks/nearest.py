"""Times cKDTree on the nearest join, and prints the times and the answer as JSON.

Arguments: a CSV file of points, the step between the ids in the tree, warm-ups, timed rounds.
"""
import json
import sys
import time

import numpy
import scipy
from scipy.spatial import cKDTree

path = sys.argv[1]
every, warm_ups, rounds = map(int, sys.argv[2:])
with open(path, encoding="utf-8") as file:
    header = file.readline().strip().split(",")
    columns = [header.index(name) for name in ("id", "longitude", "latitude")]
    rows = numpy.loadtxt(file, delimiter=",", usecols=columns)
points = numpy.ascontiguousarray(rows[:, 1:])
stands = points[rows[:, 0] % every == 0]


def join(shape):
    start = time.perf_counter()
    distances, _ = cKDTree(stands, **shape).query(points, workers=-1)
    total = distances.sum()
    return time.perf_counter() - start, len(distances), total


# Warming up also finds the shape of tree that suits the data.
shapes = [
    {"leafsize": size, "balanced_tree": balanced}
    for size in (8, 16, 32)
    for balanced in (False, True)
]
best = min(shapes * warm_ups, key=lambda shape: join(shape)[0], default={})
seconds, counts, totals = zip(*(join(best) for _ in range(rounds)))
print(json.dumps({"version": scipy.__version__, "seconds": seconds, "count": counts[0], "sum": totals[0]}))
