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
  "exp expm1 log log10 log2 sqrt sin cos tan asin acos atan sinh cosh tanh floor ceil abs sign min max mod";

const asFunction = (signature: string, lines: readonly string[]): string[] => [
  `function ${signature}`,
  ...indented(lines, 2),
  "end",
];

/** Octave's ode15s gives up after 500 steps between two rows, unless each row ends a run. */
const STIFF_RUN = [
  "states = initial';",
  "for k = 2:numel(times)",
  "  last = states(k - 1, :)';",
  "  [reached, path] = ode15s(f, times(k - 1:k), last, odeset(options, 'InitialSlope', f(times(k - 1), last)));",
  "  if reached(end) < times(k), break; end",
  "  states(k, :) = path(end, :);",
  "end",
];

function valueLines({ variables, parameters, derived, initial, grid, space }: Script): string[] {
  // Within brackets a space may part two values, and parentheses prevent that.
  const values = indented(
    entryLines(initial, "%", ({ code }) => code.includes(" ") ? `(${code})` : code),
    2,
  );
  return [
    `names = {${quotedList(variables, "'")}};`,
    "",
    "parameters = struct();",
    ...entryLines(
      [...parameters, ...derived],
      "%",
      ({ name, code }) => `parameters.${name} = ${code};`,
    ),
    "",
    ...!grid ? ["initial = [", ...values, "];"] : [
      "% The state has the variables of one grid point after another.",
      `points = linspace(${grid.origin}, ${grid.end}, ${grid.points});`,
      "initial = [];",
      `for ${space} = points`,
      ...indented(["initial = [initial", ...values, "];"], 2),
      "end",
    ],
  ];
}

function solvingLines({ start, until, rows, grid, isDiscrete, isStiff }: Script): string[] {
  const f = `@(t, state) rhs(t, state, parameters${grid ? ", points" : ""})`;
  return [
    `times = linspace(${start}, ${until}, ${rows})';`,
    ...isDiscrete
      ? [
        "states = initial';",
        "for k = 2:numel(times)",
        "  states(k, :) = rhs(times(k - 1), states(k - 1, :), parameters);",
        "end",
      ]
      : [
        `f = ${f};`,
        `options = odeset('RelTol', ${RELATIVE_TOLERANCE}, 'AbsTol', ${ABSOLUTE_TOLERANCE}, 'MaxStep', times(2) - times(1));`,
        ...isStiff ? STIFF_RUN : ["[~, states] = ode45(f, times, initial, options);"],
        "if size(states, 1) < numel(times)",
        "  error('The solver did not reach the end.');",
        "end",
      ],
  ];
}

function mainLines(script: Script): string[] {
  const { grid, start } = script;
  const table = grid
    ? "[kron(times, ones(numel(points), 1)), repmat(points', numel(times), 1), reshape(states', numel(names), [])']"
    : "[times, states]";
  return [
    ...valueLines(script),
    "",
    `labels = [fieldnames(parameters); strcat(names', '(${start})')];`,
    "missing = labels(isnan([cell2mat(struct2cell(parameters)); initial(1:numel(names))]));",
    "if ~isempty(missing)",
    "  error('No value for %s. Fill in what is marked as missing.', strjoin(missing', ', '));",
    "end",
    "",
    ...solvingLines(script),
    "",
    `rows = ${table};`,
    `fprintf('${headerOf(script)}\\n');`,
    "fprintf([repmat('%.15g,', 1, size(rows, 2) - 1), '%.15g\\n'], rows');",
  ];
}

function rhsLines({ time, space, body, results, grid }: Script): string[] {
  const lines = [...body, `result = [${results.join("; ")}];`];
  if (!grid) return asFunction(`result = rhs(${time}, state, parameters)`, lines);
  return [
    ...asFunction(`result = rates_at(${time}, ${space}, state, left, right, parameters)`, lines),
    "",
    "% An end without flux mirrors its inner neighbour.",
    ...asFunction("result = rhs(t, state, parameters, points)", [
      "result = reshape(state, [], numel(points));",
      "sides = result(:, [2, 1:end, end - 1]);",
      "for j = 1:numel(points)",
      "  result(:, j) = rates_at(t, points(j), sides(:, j + 1), sides(:, j), sides(:, j + 2), parameters);",
      "end",
      "result = result(:);",
    ]),
  ];
}

function write(script: Script): string[] {
  const isOwn = /^(?:rhs|rates_at|choose)$/.test(script.stem) ||
    MATLAB.reserved.split(/\s+/).includes(script.stem);
  const lines = [
    ...asFunction(isOwn ? "model" : script.stem, mainLines(script)),
    "",
    ...rhsLines(script),
  ];
  const choose = asFunction("value = choose(condition, yes, no)", [
    "if condition",
    "  value = yes;",
    "else",
    "  value = no;",
    "end",
  ]);
  return [
    ...script.comments.map((line) => `% ${line}`),
    "",
    ...lines,
    ...lines.some((line) => line.includes("choose(")) ? ["", ...choose] : [],
  ];
}

export const MATLAB: Language = {
  title: "MATLAB",
  reserved:
    `break case catch classdef continue do else elseif end end_try_catch end_unwind_protect endarguments
    endclassdef endenumeration endevents endfor endfunction endif endmethods endparfor endproperties
    endspmd endswitch endwhile for function global if otherwise parfor persistent return spmd switch
    try until unwind_protect unwind_protect_cleanup while varargin varargout nargin nargout
    pi NaN nthroot feval choose parameters state left right result points initial names ${SHARED_FUNCTIONS}`,
  power: "^",
  notANumber: "NaN",
  pi: "pi",
  functions: {
    ...sameNames(SHARED_FUNCTIONS),
    ...COMPARISONS,
    cbrt: "nthroot($1, 3)",
    // Models often have parameters called gamma and psi, which would hide these functions.
    Gamma: "feval('gamma', $1)",
    digamma: "feval('psi', $1)",
    if: "choose",
    and: "($1 && $2)",
    or: "($1 || $2)",
    not: "(~$1)",
  },
  assign: (name, code) => `${name} = ${code};`,
  parameter: (name) => `parameters.${name}`,
  unpack: (names, from) => names.map((name, i) => `${name} = ${from}(${i + 1});`),
  write,
};
