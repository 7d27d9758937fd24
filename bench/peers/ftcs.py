"""FTCS on the diffusive SIR model between closed ends. Arguments: points and steps."""
import json
import sys
import time

import numpy as np

BETA, GAMMA, K, DX, DT = 2.0, 0.1, 1.0, 0.05, 0.0001


def solve(points: int, steps: int) -> np.ndarray:
    padded = np.empty((3, points + 2))
    u, left, right = padded[:, 1:-1], padded[:, :-2], padded[:, 2:]
    S, I, R = u
    S[:], I[:], R[:] = 10, 2 + np.cos(np.arange(points) * DX / 4), 1
    reaction = np.empty_like(u)
    d = K * DT / DX**2
    for _ in range(steps):
        padded[:, 0], padded[:, -1] = padded[:, 2], padded[:, -3]
        infections = BETA * S * I
        reaction[0] = 1 - infections - S
        reaction[1] = infections - (1 + GAMMA) * I
        reaction[2] = GAMMA * I - R
        u += DT * reaction + d * (left - 2 * u + right)
    return u


start = time.perf_counter()
field = solve(int(sys.argv[1]), int(float(sys.argv[2])))
print(json.dumps({"seconds": time.perf_counter() - start, "values": field[:, 0].tolist()}))
