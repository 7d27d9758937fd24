import {
  ABSOLUTE_TOLERANCE,
  COMPARISONS,
  type Entry,
  entryLines,
  headerOf,
  indented,
  type Language,
  quotedList,
  RELATIVE_TOLERANCE,
  sameNames,
  type Script,
} from "../script.ts";

const named = (entries: readonly Entry[]): string[] =>
  indented(
    entryLines(entries, "#", ({ name, code }, isLast) => `"${name}" = ${code}${isLast ? "" : ","}`),
    2,
  );

function valueLines({ variables, parameters, derived, initial, grid, space }: Script): string[] {
  return [
    `variables <- c(${quotedList(variables)})`,
    "",
    "parameters <- list(",
    ...named(parameters),
    ")",
    ...derived.map(({ name, code }) => `parameters$${name} <- ${code}`),
    "",
    ...!grid ? ["initial <- unlist(list(", ...named(initial), "))"] : [
      `grid <- seq(${grid.origin}, ${grid.end}, length.out = ${grid.points})`,
      "",
      "# The state has the variables of one grid point after another.",
      `initial <- unlist(lapply(grid, function(${space}) list(`,
      ...named(initial),
      ")))",
    ],
  ];
}

function rhsLines({ time, space, body, results, grid, isDiscrete }: Script): string[] {
  const values = `c(${results.join(", ")})`;
  if (!grid) {
    return [
      `# The ${
        isDiscrete ? "next value" : "rate"
      } of each variable, in the form that deSolve takes.`,
      `rhs <- function(${time}, state, parameters) {`,
      ...indented([...body, `list(${values})`], 2),
      "}",
    ];
  }
  return [
    `rates_at <- function(${time}, ${space}, state, left, right, parameters) {`,
    ...indented([...body, values], 2),
    "}",
    "",
    "# The rate of each value. An end without flux mirrors its inner neighbour.",
    "rhs <- function(t, state, parameters) {",
    "  points <- matrix(state, ncol = length(grid))",
    "  sides <- points[, c(2, seq_along(grid), length(grid) - 1), drop = FALSE]",
    "  list(c(sapply(seq_along(grid), function(j) {",
    "    rates_at(t, grid[j], points[, j], sides[, j], sides[, j + 2], parameters)",
    "  })))",
    "}",
  ];
}

function mainLines(script: Script): string[] {
  const { start, until, rows, grid, isDiscrete, isDelayed } = script;
  const tolerances = `rtol = ${RELATIVE_TOLERANCE}, atol = ${ABSOLUTE_TOLERANCE}`;
  const settings = isDiscrete
    ? `method = "iteration"`
    : `${tolerances}, ${isDelayed ? "control = list(mxhist = 1e6)" : "maxsteps = 1e6"}`;
  return [
    `inputs <- c(unlist(parameters), setNames(initial[seq_along(variables)], paste0(variables, "(${start})")))`,
    "if (anyNA(inputs)) {",
    `  stop("No value for ", toString(names(inputs)[is.na(inputs)]), ". Fill in what is marked as missing.")`,
    "}",
    "",
    `times <- seq(${start}, ${until}, length.out = ${rows})`,
    `solution <- ${isDelayed ? "dede" : "ode"}(initial, times, rhs, parameters, ${settings})`,
    `if (nrow(solution) < length(times)) stop("The solver did not reach the end.")`,
    ...!grid ? [] : [
      "states <- matrix(t(solution[, -1]), ncol = length(variables), byrow = TRUE)",
      "solution <- cbind(rep(times, each = length(grid)), grid, states)",
    ],
    "",
    `writeLines("${headerOf(script)}")`,
    `write.table(solution, sep = ",", row.names = FALSE, col.names = FALSE)`,
  ];
}

export const R: Language = {
  title: "R",
  reserved:
    `if else repeat while function for in next break TRUE FALSE NULL Inf NaN NA NA_integer_ NA_real_
    NA_complex_ NA_character_ pi parameters state left right initial`,
  power: "^",
  notANumber: "NA",
  pi: "pi",
  functions: {
    ...sameNames(
      "exp expm1 log log10 log2 sqrt sin cos tan asin acos atan sinh cosh tanh floor abs sign min max digamma",
    ),
    ...COMPARISONS,
    ceil: "ceiling",
    Gamma: "gamma",
    if: "(if $1 $2 else $3)",
    and: "($1 && $2)",
    or: "($1 || $2)",
    not: "(!$1)",
  },
  assign: (name, code) => `${name} <- ${code}`,
  parameter: (name) => `parameters$${name}`,
  unpack: (names, from) => names.map((name, i) => `${name} <- ${from}[[${i + 1}]]`),
  past: (index, when, start, history = `initial[[${index + 1}]]`) =>
    `if (${when} <= ${start}) ${history} else lagvalue(${when}, ${index + 1})`,
  write: (script) => [
    ...script.comments.map((line) => `# ${line}`),
    "",
    "library(deSolve)",
    ...[valueLines, rhsLines, mainLines].flatMap((part) => ["", ...part(script)]),
  ],
};
