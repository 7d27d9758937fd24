import { type Matrix, rootsOf, solve } from "./algebra.ts";
import type { KnownModel, KnownPoint } from "./known_model.ts";
import type { Draws } from "./random.ts";

type Flow = [from: string, to: string | undefined, rate: string];

/**
 * A compartment model. Given the force of infection it is linear, so an endemic point is one
 * scalar root, and R0 is the force that a unit of force brings about.
 */
export function compartments(draw: Draws): KnownModel {
  const [day, size] = [draw.of([1, 365]), draw.of([1, 1, 1e3, 1e5, 1e7, 1e9])];
  const [isBackward, isLatent, wanes, relapses] = [0.15, 0.5, 0.35, 0.15].map((share) =>
    draw.chance(share)
  );
  const isClosed = wanes && !isBackward && draw.chance(0.4);
  const incidence = isBackward ? "standard" : draw.of(["mass", "standard", "saturated"]);
  const rate = (low: number, high: number): number => draw.between(low * day, high * day);
  const p: Record<string, number> = {
    mu: isClosed ? 0 : draw.chance(0.5) ? rate(3.4e-5, 5e-5) : rate(1e-3, 2e-2),
    gamma: rate(0.03, 0.5),
  };
  const names = ["S", ...isLatent ? ["E"] : [], "I", "R"];
  const flows: Flow[] = [
    ["I", "R", "gamma"],
    ...names.map((name): Flow => [name, undefined, "mu"]),
  ];
  const add = (from: string, to: string | undefined, name: string, value: number): void => {
    p[name] = value;
    flows.push([from, to, name]);
  };
  if (isLatent) add("E", "I", "sigma", rate(0.05, 0.5));
  if (wanes) add("R", "S", "omega", rate(1e-3, 3e-2));
  if (relapses) {
    add(
      "R",
      "I",
      "rho",
      Number((draw.between(0.05, 0.8) * (p.mu + (p.omega ?? 0))).toPrecision(3)),
    );
  }
  if (!isClosed && draw.chance(0.5)) add("I", undefined, "d", rate(1e-4, 2e-2));
  // The recovered catch it again, more easily than others: that bends the bifurcation backwards.
  const exposure = names.map((name) =>
    name === "S" ? 1 : name === "R" && isBackward ? (p.k = draw.between(2, 6)) : 0
  );
  p.Lambda = Number((p.mu * size).toPrecision(6));
  if (incidence === "saturated") p.a = draw.between(1 / size, 100 / size);
  const [I, entry] = [names.indexOf("I"), 1];
  const linear = (force: number): Matrix => {
    const matrix = names.map(() => names.map(() => 0));
    const move = (from: number, to: number, by: number): void => {
      matrix[from][from] -= by;
      if (to >= 0) matrix[to][from] += by;
    };
    for (const [from, to, name] of flows) move(names.indexOf(from), names.indexOf(to!), p[name]);
    exposure.forEach((share, i) => move(i, entry, share * force));
    return matrix;
  };
  const restAt = (force: number): number[] =>
    solve(
      isClosed ? linear(force).with(0, names.map(() => 1)) : linear(force),
      names.map((_, i) => i > 0 ? 0 : isClosed ? size : -p.Lambda),
    );
  const contact = (y: number[]): number =>
    y[I] /
    (incidence === "standard"
      ? names.reduce((total, _, i) => total + y[i], 0)
      : incidence === "mass"
      ? 1
      : 1 + p.a * y[I]);
  const gain = (force: number): number => contact(restAt(force)) / force;
  const wanted = isBackward
    ? draw.between(0.6, 1.5)
    : draw.chance(0.25)
    ? draw.between(0.3, 0.9)
    : draw.between(1.1, 15);
  p.beta = Number((wanted / gain(1e-18)).toPrecision(3));
  const r0 = p.beta * gain(1e-18);
  const endemic = rootsOf((force) => p.beta * gain(force) - 1, 1e-12, 1e6).map(restAt);
  const force = { mass: "beta*I", standard: "beta*I/N", saturated: "beta*I/(1 + a*I)" }[incidence];
  const infection = `${force}*${isBackward ? "(S + k*R)" : "S"}`;
  const equations = Object.fromEntries(names.map((name, i) => [
    name,
    [
      i === 0
        ? `Lambda - ${force}*S`
        : i === entry
        ? infection
        : exposure[i]
        ? `-k*${force}*R`
        : "0",
      ...flows.flatMap(([from, to, by]) =>
        from === name ? `- ${by}*${from}` : to === name ? `+ ${by}*${from}` : []
      ),
    ].join(" "),
  ]));
  const counted = draw.of([0, 0, 1, 2, 3]);
  const tallies = Object.entries({ C: infection, D: "gamma*I/50", K: "D" }).slice(0, counted);
  const seed = size * draw.of([1e-2, 1e-3, 1e-5]);
  const start = [
    ...names.map((name) => name === "S" ? size - seed : name === "I" ? seed : 0),
    ...tallies.map(() => 0),
  ];
  const points: KnownPoint[] = [
    {
      name: "disease-free",
      values: names.map((_, i) => i === 0 ? (isClosed ? size : p.Lambda / p.mu) : 0),
    },
    ...endemic.map((values): KnownPoint => ({
      values,
      name: endemic.length === 1 ? "endemic" : undefined,
    })),
  ];
  return {
    family: isBackward ? "reinfection" : "compartments",
    study: {
      model: {
        let: { N: names.join(" + ") },
        equations: { ...equations, ...Object.fromEntries(tallies) },
        infections: { [names[entry]]: infection },
      },
      parameters: p,
      initial: Object.fromEntries(
        [...names, ...tallies.map(([name]) => name)].map((name, i) => [name, start[i]]),
      ),
    },
    field: (y) => {
      const force = p.beta * contact(y);
      const slopes = linear(force).map((row, i) =>
        row.reduce((total, entry, j) => total + entry * y[j], i === 0 ? p.Lambda : 0)
      );
      const cases = exposure.reduce((total, share, i) => total + share * force * y[i], 0);
      return [
        ...slopes,
        ...[cases, p.gamma * y[I] / 50, y[names.length + 1]].slice(0, y.length - names.length),
      ];
    },
    start,
    points,
    totals: Number(isClosed),
    r0: [r0],
    end: isBackward ? undefined : points.at(-1),
    pace: 1 / Math.max(p.gamma * Math.max(1, r0), p.sigma ?? 0),
  };
}

/** Hosts and vectors, whose endemic point has a closed form. */
export function hostsAndVectors(draw: Draws): KnownModel {
  const [day, Nh] = [draw.of([1, 365]), draw.of([1, 1e3, 1e6, 1e9])];
  const [muh, muv, gamma] = [
    draw.between(4e-5 * day, 1e-2 * day),
    draw.between(0.03 * day, 0.2 * day),
    draw.between(0.02 * day, 0.3 * day),
  ];
  const [Nv, bv] = [Nh * draw.of([1, 2, 10]), draw.between(0.05 * day, 0.5 * day)];
  const perBite = bv * Nv / Nh / (muv * (gamma + muh));
  const bh = Number(
    ((draw.chance(0.25) ? draw.between(0.2, 0.8) : draw.between(1.3, 30)) / perBite).toPrecision(3),
  );
  const vectors = (Ih: number): number => Nv * bv * Ih / Nh / (bv * Ih / Nh + muv);
  const hosts = (force: number): number[] => {
    const Sh = muh * Nh / (force + muh);
    const Ih = force * Sh / (gamma + muh);
    return [Sh, Ih, gamma * Ih / muh, Nv - vectors(Ih), vectors(Ih)];
  };
  const endemic = rootsOf((force) => bh * hosts(force)[4] / Nh / force - 1, 1e-12, 1e6).map(hosts);
  const points: KnownPoint[] = [
    { name: "disease-free", values: hosts(0) },
    ...endemic.map((values): KnownPoint => ({ name: "endemic", values })),
  ];
  const start = [0.999 * Nh, 0.001 * Nh, 0, Nv, 0];
  const [toHost, toVector] = ["bh*Sh*Iv/Nh", "bv*Sv*Ih/Nh"];
  return {
    family: "hosts and vectors",
    study: {
      model: {
        equations: {
          Sh: `muh*Nh - ${toHost} - muh*Sh`,
          Ih: `${toHost} - (gamma + muh)*Ih`,
          Rh: "gamma*Ih - muh*Rh",
          Sv: `muv*Nv - ${toVector} - muv*Sv`,
          Iv: `${toVector} - muv*Iv`,
        },
        infections: draw.chance(0.7) ? { Ih: toHost, Iv: toVector } : { Ih: toHost },
      },
      parameters: { Nh, Nv, muh, muv, gamma, bh, bv },
      initial: Object.fromEntries(
        ["Sh", "Ih", "Rh", "Sv", "Iv"].map((name, i) => [name, start[i]]),
      ),
    },
    field: ([Sh, Ih, Rh, Sv, Iv]) => {
      const [bitten, fed] = [bh * Sh * Iv / Nh, bv * Sv * Ih / Nh];
      return [
        muh * (Nh - Sh) - bitten,
        bitten - (gamma + muh) * Ih,
        gamma * Ih - muh * Rh,
        muv * (Nv - Sv) - fed,
        fed - muv * Iv,
      ];
    },
    start,
    points,
    totals: 0,
    r0: [bh * perBite, Math.sqrt(bh * perBite)],
    end: points.at(-1),
    pace: 1 / Math.max(gamma, bv, bh * Nv / Nh, muv),
  };
}
