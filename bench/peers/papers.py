"""The five papers' numbers with NumPy and SciPy, as a list for each paper.

It computes every number that the papers print and that can be checked. It does not judge them, look
for causes, or follow the claims that are words, so it does less than `verify` does.
"""
import json
from typing import Callable

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, fsolve

Map = Callable[[np.ndarray], np.ndarray]


def jacobian(f: Map, y: np.ndarray) -> np.ndarray:
    """By the complex step, which is exact to rounding."""
    return np.array([f(y + 1e-30j * unit).imag / 1e-30 for unit in np.eye(len(y))]).T


def parts(f: Map, y: np.ndarray) -> list[float]:
    values = np.linalg.eigvals(jacobian(f, y))
    return [*values.real, *abs(values.imag)]


def root(f: Map, guess: list[float]) -> np.ndarray:
    return fsolve(f, guess, xtol=1e-13, full_output=True)[0]


def runge_kutta(f: Map, h: float, a: list[list[float]], b: list[float]) -> Map:
    def step(y: np.ndarray) -> np.ndarray:
        slopes: list[np.ndarray] = []
        for row in a:
            slopes.append(f(y + h * sum(w * k for w, k in zip(row, slopes))))
        return y + h * sum(w * k for w, k in zip(b, slopes))
    return step


def orbit(step: Map, start: list[float], steps: int) -> list[np.ndarray]:
    states = [np.array(start, float)]
    for _ in range(steps):
        states.append(step(states[-1]))
    return states


def sir_nsfd() -> list[float]:
    A, beta, mu, gamma = 0.94, 0.015, 0.01, 0.09

    def f(y: np.ndarray) -> np.ndarray:
        S, I, R = y
        return np.array([A - mu * S - beta * S * I, beta * S * I - (mu + gamma) * I, gamma * I - mu * R])

    def nonstandard(h: float) -> Map:
        def step(y: np.ndarray) -> np.ndarray:
            S = (y[0] + h * A) / (1 + h * mu + h * beta * y[1])
            I = y[1] * (1 + h * beta * S) / (1 + h * mu + h * gamma)
            return np.array([S, I, (y[2] + h * gamma * I) / (1 + h * mu)])
        return step

    points = [root(f, [90, 0, 0]), root(f, [7, 9, 80])]
    values = [*points[0], *points[1], *nonstandard(2)(np.array([50.0, 30, 14]))]
    for h in (0.2, 0.5, 2, 5):
        rk4 = runge_kutta(f, h, [[], [0.5], [0, 0.5], [0, 0, 1]], [1 / 6, 1 / 3, 1 / 3, 1 / 6])
        values += [x for step in (nonstandard(h), rk4) for y in points for x in parts(step, y)]
    return values


def sir_diffusion() -> list[float]:
    beta, gamma, dx, dt = 0.6, 0.1, 0.5, 0.05

    def f(y: np.ndarray) -> np.ndarray:
        S, I, R = y
        return np.array([1 - beta * S * I - S, beta * S * I - (1 + gamma) * I, gamma * I - R])

    u = np.tile([[10.0], [2], [1]], 31)
    for _ in range(1200):
        padded = np.hstack([u[:, 1:2], u, u[:, -2:-1]])
        u = u + dt * f(u) + dt / dx**2 * np.diff(padded, 2)
    rates = np.linalg.eigvals(jacobian(f, np.array([1.0, 0, 0])))
    return [*u[:, 15], 2 / 4, 2 / (4 / dx**2 - rates.min()) / dx**2]


def sir_euler() -> list[float]:
    values = []
    cases = [(10, 0.1, 1.5, 1.6), (5, 1, 6, 0.1), (6.5, 10, 46.5, 5), (0.1, 0.001, 0.015, 0.016)]
    for alpha, beta, delta, mu in cases:
        def f(y: np.ndarray) -> np.ndarray:
            return np.array([delta - beta * y[0] * y[1] - mu * y[0], (beta * y[0] - mu - alpha) * y[1]])

        r0, q = beta * delta / (mu * (mu + alpha)), beta * delta - mu * (mu + alpha)
        free = root(f, [delta / mu + 0.1, 0])
        point = free if r0 < 1 else root(f, [(mu + alpha) / beta + 0.1, 2])
        rates = np.linalg.eigvals(jacobian(f, point))
        critical = brentq(lambda h: abs(1 + h * rates).max() - 1, 1e-6, 1e3, xtol=1e-15)
        values += [r0, *free, *point, critical, *(1 + 0.02 * rates.real), 2 / mu]
        values += [4 * (beta * delta / (mu + alpha)) ** 2 - 16 * q, beta * delta / ((mu + alpha) * q)]
    return values


def sis_immigration() -> list[float]:
    A, d, gamma, alpha, h = 10, 1, 1, 2, 0.1
    values = []
    for beta, p in [(0, 0.5), (0.3, 0), (3, 0), (3, 0.005)]:
        def step(y: np.ndarray) -> np.ndarray:
            S, I = y
            return np.array([(S + (1 - p) * h * A + gamma * h * I) / (1 + beta * h * I + d * h),
                             (I + h * p * A + beta * h * S * I) / (1 + (d + gamma + alpha) * h)])
        values += [*orbit(step, [0.4, 0.6], 1999)[-1]]
    return values


def sir_vaccination() -> list[float]:
    alpha, beta, gamma, p, start = 0.4, 0.8, 0.03, 0.9, [0.8, 0.2, 0]

    def f(v: np.ndarray) -> np.ndarray:
        x, y, z = v
        return np.array([(1 - p) * alpha - beta * x * y - alpha * x, (beta * x - gamma - alpha) * y,
                         p * alpha + gamma * y - alpha * z])

    a, b, ab3 = [[], [0.5], [-1, 2]], [1 / 6, 2 / 3, 1 / 6], [23 / 12, -16 / 12, 5 / 12]
    true = solve_ivp(lambda _, v: f(v), [0, 10], start, "DOP853", rtol=1e-13, atol=1e-14, dense_output=True).sol
    values = [true(10).sum(), *a[1], *a[2], *b, *ab3, *root(f, [0.1, 0, 1])]
    for h in (1, 0.5, 0.25, 0.125):
        kutta = orbit(runge_kutta(f, h, a, b), start, round(10 / h))
        adams = kutta[:3]
        while len(adams) < len(kutta):
            adams.append(adams[-1] + h * sum(w * f(adams[-1 - k]) for k, w in enumerate(ab3)))
        for states in (kutta, adams):
            values += [*abs(np.array(states) - true(h * np.arange(len(states))).T).mean(axis=0)]
            if h == 1:
                values += [x for n in (0, 1, 3, 10) for x in states[n]]
    return values


papers = [sir_nsfd, sir_diffusion, sir_euler, sis_immigration, sir_vaccination]
print(json.dumps({paper.__name__.replace("_", "-"): [float(x) for x in paper()] for paper in papers}))
