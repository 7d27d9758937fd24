import {
  ABSOLUTE_TOLERANCE,
  COMPARISONS,
  entryLines,
  headerOf,
  indented,
  type Language,
  RELATIVE_TOLERANCE,
  sameNames,
  type Script,
} from "../script.ts";

const parameter = (key: string): string => `parameters[${JSON.stringify(key)}]`;

function valueLines({ parameters, derived, initial, grid, space }: Script): string[] {
  const values = entryLines(initial, "#", ({ code }) => `${code},`);
  return [
    `names = [${initial.map(({ key }) => JSON.stringify(key)).join(", ")}]`,
    "",
    "parameters = {",
    ...indented(
      entryLines(parameters, "#", ({ key, code }) => `${JSON.stringify(key)}: ${code},`),
      4,
    ),
    "}",
    ...derived.map(({ key, code }) => `${parameter(key)} = ${code}`),
    "",
    ...!grid ? ["initial = [", ...indented(values, 4), "]"] : [
      `grid = [${grid.origin} + j * ${grid.dx} for j in range(${grid.points})]`,
      "",
      "# The state has the variables of one grid point after another.",
      `initial = [value for ${space} in grid for value in [`,
      ...indented(values, 4),
      "]]",
    ],
  ];
}

function rhsLines({ time, space, body, results, grid, isDiscrete }: Script): string[] {
  const ending = `return [${results.join(", ")}]`;
  if (!grid) {
    return [
      "def rhs(t, y):",
      `    """The ${
        isDiscrete ? "next value" : "rate"
      } of each variable, in the order of names."""`,
      ...indented([...time === "t" ? [] : [`${time} = t`], ...body, ending], 4),
    ];
  }
  return [
    `def rates_at(${time}, ${space}, y, left, right):`,
    ...indented([...body, ending], 4),
    "",
    "",
    "def rhs(t, y):",
    `    """The rate of each value. An end without flux mirrors its inner neighbour."""`,
    "    points = [y[k:k + len(names)] for k in range(0, len(y), len(names))]",
    "    sides = [points[1], *points, points[-2]]",
    "    return [rate for j, x in enumerate(grid)",
    "            for rate in rates_at(t, x, points[j], sides[j], sides[j + 2])]",
  ];
}

function mainLines(script: Script): string[] {
  const { start, until, rows, grid, isDiscrete } = script;
  const row = (values: string): string =>
    `print(",".join("%.15g" % value for value in [${values}]))`;
  const solving = isDiscrete
    ? [
      `times = [${start} + n for n in range(${rows})]`,
      "states = [initial]",
      "for t in times[:-1]:",
      "    states.append(rhs(t, states[-1]))",
    ]
    : [
      "from numpy import linspace",
      "from scipy.integrate import solve_ivp",
      "",
      `times = linspace(${start}, ${until}, ${rows})`,
      `solution = solve_ivp(rhs, (times[0], times[-1]), initial, method="LSODA", t_eval=times,`,
      `                     rtol=${RELATIVE_TOLERANCE}, atol=${ABSOLUTE_TOLERANCE}, max_step=times[1] - times[0])`,
      "if not solution.success:",
      "    sys.exit(solution.message)",
      "states = solution.y.T",
    ];
  return [
    "def main():",
    ...indented([
      `inputs = [*parameters.items(), *((name + "(${start})", value) for name, value in zip(names, initial))]`,
      "missing = [name for name, value in inputs if math.isnan(value)]",
      "if missing:",
      `    sys.exit("No value for " + ", ".join(missing) + ". Fill in what is marked as missing.")`,
      "",
      ...solving,
      "",
      `print("${headerOf(script)}")`,
      "for t, y in zip(times, states):",
      ...grid
        ? [
          "    for j, x in enumerate(grid):",
          `        ${row("t, x, *y[j * len(names):][:len(names)]")}`,
        ]
        : [`    ${row("t, *y")}`],
    ], 4),
  ];
}

export const PYTHON: Language = {
  title: "Python",
  reserved: `False None True and as assert async await break class continue def del elif else except
    finally for from global if import in is lambda nonlocal not or pass raise return try while with
    yield math parameters left right abs min max value grid`,
  power: "**",
  notANumber: "math.nan",
  pi: "math.pi",
  functions: {
    ...sameNames(
      "exp expm1 log log10 log2 sqrt sin cos tan asin acos atan sinh cosh tanh floor ceil",
      "math.",
    ),
    ...sameNames("abs min max"),
    ...COMPARISONS,
    Gamma: "math.gamma",
    if: "($2 if $1 else $3)",
    and: "($1 and $2)",
    or: "($1 or $2)",
    not: "(not $1)",
  },
  assign: (name, code) => `${name} = ${code}`,
  parameter: (_, key) => parameter(key),
  unpack: (names, from) => [
    `${names.length === 1 ? `[${names}]` : names.join(", ")} = ${from === "state" ? "y" : from}`,
  ],
  write: (script) => [
    ...script.comments.map((line) => `# ${line}`),
    "",
    "import math",
    "import sys",
    "",
    ...[valueLines, rhsLines, mainLines].flatMap((part) => [...part(script), "", ""]),
    `if __name__ == "__main__":`,
    "    main()",
  ],
};
