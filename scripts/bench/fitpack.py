"""Reads tables as JSON, and prints the least curvature error that SciPy's FITPACK reaches on each.

It is given every advantage: degrees 3 and 5, 41 smoothing factors, and the truth to choose among them by.
"""
import json
import sys
import warnings

import numpy as np
from scipy.interpolate import splev, splprep

warnings.simplefilter("ignore")


def derivative(spline, t, order):
    return np.array(splev(t, spline, order)).T


def least_error(points, truth, curvatures, shares, noise, closed, **_):
    points, truth = np.array(points), np.array(truth)
    given = np.vstack([points, points[:1]]) if closed else points
    errors = []
    for degree in (3, 5):
        for factor in np.geomspace(0.1, 10, 41):
            expected = len(points) * (points.shape[1] - 1) * noise**2
            spline, t = splprep(given.T.copy(), k=degree, s=factor * expected, per=closed)
            t = t[: len(points)]
            for _ in range(4):
                velocity = derivative(spline, t, 1)
                t = np.clip(t + ((truth - derivative(spline, t, 0)) * velocity).sum(1) / (velocity**2).sum(1), 0, 1)
            a, b = (np.pad(derivative(spline, t, k), ((0, 0), (0, 3 - points.shape[1]))) for k in (1, 2))
            turn = np.cross(a, b)
            bend = turn[:, 2] if points.shape[1] == 2 else np.linalg.norm(turn, axis=1)
            errors.append(np.dot(shares, abs(bend / np.linalg.norm(a, axis=1) ** 3 - curvatures)))
    return np.nanmin(errors) / np.dot(shares, np.abs(curvatures))


print(json.dumps([least_error(**table) for table in json.load(sys.stdin)]))
