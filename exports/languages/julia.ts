import {
  ABSOLUTE_TOLERANCE,
  COMPARISONS,
  entryLines,
  headerOf,
  indented,
  type Language,
  quotedList,
  RELATIVE_TOLERANCE,
  sameNames,
  type Script,
} from "../script.ts";

const SHARED_FUNCTIONS =
  "exp expm1 log log10 log2 sqrt cbrt sin cos tan asin acos atan sinh cosh tanh floor ceil abs sign min max mod";

/** Julia comes without a solver, and a script should run where no package is installed. */
const OWN_SOLVER =
  `# Used where OrdinaryDiffEq is not installed: Rosenbrock steps (ROS2), extrapolated.
function solve_without_packages(times; reltol, abstol)
    f(t, u) = (du = similar(u); rhs!(du, u, parameters, t); du)
    weights(m) = [(1 / n)^p for p in [0; 2:m], n in 1:m] \\ (1:m .== 1)
    t, u, h, states = times[1], initial, (times[2] - times[1]) / 1000, [initial]
    for stop in times[2:end]
        while t < stop
            H = min(h, stop - t)
            t + H > t || error("The solver did not reach the end.")
            nudges = Diagonal(1e-8 .* (abs.(u) .+ 1e-5))
            J = stack(j -> f(t, u + nudges[:, j]) - f(t, u), eachindex(u)) / nudges
            changes = map(1:6) do n
                v, dt, factors = u, H / n, lu(I - (1 + sqrt(0.5)) * H / n * J; check = false)
                for k in 1:n
                    k1 = factors \\ f(t + (k - 1) * dt, v)
                    k2 = factors \\ (f(t + k * dt, v + dt * k1) - 2k1)
                    v += dt * (1.5k1 + 0.5k2)
                end
                v - u
            end
            rough, best = (sum(weights(m) .* changes[1:m]) for m in 5:6)
            miss = maximum(abs.(best - rough) ./ (abstol .+ reltol .* abs.(u)))
            if miss <= 1
                t, u = H < stop - t ? t + H : stop, u + best
            end
            if t < stop
                h = H * (isnan(miss) ? 0.2 : clamp(0.8 / miss^(1 / 6), 0.2, 4))
            end
        end
        push!(states, u)
    end
    states
end`.split("\n");

function valueLines({ variables, parameters, derived, initial, grid, space }: Script): string[] {
  const values = indented(entryLines(initial, "#", ({ code }) => `${code},`), 4);
  return [
    `variables = [${quotedList(variables)}]`,
    "",
    "parameters = (;",
    ...indented(entryLines(parameters, "#", ({ name, code }) => `${name} = ${code},`), 4),
    ")",
    ...derived.map(({ name, code }) => `parameters = (; parameters..., ${name} = ${code})`),
    "",
    ...!grid ? ["initial = Float64[", ...values, "]"] : [
      `const grid = range(${grid.origin}, ${grid.end}, ${grid.points})`,
      "",
      "# The state has the variables of one grid point after another.",
      `initial = Float64[value for ${space} in grid for value in [`,
      ...values,
      "]]",
    ],
  ];
}

function rhsLines({ time, space, body, results, grid, isDiscrete }: Script): string[] {
  const values = `(${results.join(", ")}${results.length === 1 ? "," : ""})`;
  if (!grid) {
    return [
      `# Writes the ${isDiscrete ? "next value" : "rate"} of each variable into result.`,
      `function rhs!(result, state, parameters, ${time})`,
      ...indented([...body, `result .= ${values}`], 4),
      "end",
    ];
  }
  return [
    `function rates_at(${time}, ${space}, state, left, right, parameters)`,
    ...indented([...body, values], 4),
    "end",
    "",
    "# Writes the rate of each value into result. An end without flux mirrors its inner neighbour.",
    "function rhs!(result, state, parameters, t)",
    "    n = length(grid)",
    "    at(values, j) = view(reshape(values, :, n), :, j < 1 ? 2 : j > n ? n - 1 : j)",
    "    for j in 1:n",
    "        at(result, j) .= rates_at(t, grid[j], at(state, j), at(state, j - 1), at(state, j + 1), parameters)",
    "    end",
    "end",
  ];
}

function mainLines(script: Script): string[] {
  const { start, until, rows, grid, isDiscrete } = script;
  const tolerances = `reltol = ${RELATIVE_TOLERANCE}, abstol = ${ABSOLUTE_TOLERANCE}`;
  return [
    `inputs = [pairs(parameters)..., (variables .* "(${
      Number(start)
    })" .=> initial[eachindex(variables)])...]`,
    "lacking = [name for (name, value) in inputs if isnan(value)]",
    `isempty(lacking) || error("No value for ", join(lacking, ", "), ". Fill in what is marked as missing.")`,
    "",
    `times = range(${start}, ${until}, ${rows})`,
    ...isDiscrete
      ? [
        "states = [initial]",
        "for t in times[1:end-1]",
        "    push!(states, rhs!(similar(initial), states[end], parameters, t))",
        "end",
      ]
      : [
        `if isnothing(Base.find_package("OrdinaryDiffEq"))`,
        `    states = solve_without_packages(times; ${tolerances})`,
        "else",
        "    using OrdinaryDiffEq",
        "    problem = ODEProblem(rhs!, initial, extrema(times), parameters)",
        `    states = solve(problem; saveat = times, dtmax = step(times), ${tolerances}).u`,
        `    length(states) == length(times) || error("The solver did not reach the end.")`,
        "end",
      ],
    "",
    `println("${headerOf(script)}")`,
    ...grid
      ? [
        "for (t, u) in zip(times, states), (x, values) in zip(grid, eachcol(reshape(u, :, length(grid))))",
        `    println(join([t; x; values], ","))`,
      ]
      : ["for (t, u) in zip(times, states)", `    println(join([t; u], ","))`],
    "end",
  ];
}

export const JULIA: Language = {
  title: "Julia",
  reserved:
    `baremodule begin break catch const continue do else elseif end export false finally for function
    global if import in isa let local macro module quote return struct true try using where while ccall cglobal
    pi NaN parameters state left right result value grid ${SHARED_FUNCTIONS}`,
  power: "^",
  notANumber: "NaN",
  pi: "pi",
  functions: {
    ...sameNames(SHARED_FUNCTIONS),
    ...COMPARISONS,
    if: "($1 ? $2 : $3)",
    and: "($1 && $2)",
    or: "($1 || $2)",
    not: "(!$1)",
  },
  // Whole numbers would overflow, and cannot be raised to a negative power.
  number: (text) => /^-?\d+$/.test(text) ? `${text}.0` : text,
  assign: (name, code) => `${name} = ${code}`,
  parameter: (name) => `parameters.${name}`,
  unpack: (names, from) => [`${names.length === 1 ? `(${names},)` : names.join(", ")} = ${from}`],
  write: (script) => [
    ...script.comments.map((line) => `# ${line}`),
    ...script.isDiscrete ? [] : ["", "using LinearAlgebra"],
    ...[
      valueLines(script),
      rhsLines(script),
      ...script.isDiscrete ? [] : [OWN_SOLVER],
      mainLines(script),
    ]
      .flatMap((part) => ["", ...part]),
  ],
};
