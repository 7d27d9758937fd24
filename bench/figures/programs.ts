// Scripts with which other programs solve and draw the cases, each with its own solver and defaults.
import { join } from "node:path";
import { runChecked } from "../../tools/run_checked.ts";
import type { Case } from "./cases.ts";

const namesOf = ({ model }: Case): string[] => Object.keys(model.equations);
const fileOf = ({ id, format }: Case): string => `${id}-plot.${format}`;
const assigned = ({ drawn }: Case): string =>
  Object.entries(drawn).map(([name, value]) => `${name} = ${value};`).join(" ");
const sidesOf = ({ model }: Case, entry: (i: number) => string): string[] =>
  Object.values(model.equations).map((side) =>
    side.replace(
      /\w+/g,
      (word) => word in model.equations ? entry(Object.keys(model.equations).indexOf(word)) : word,
    )
  );
const pointsOf = ({ style }: Case): number => style === "markers" ? 61 : 301;

/** The curves of each panel, by the index of their variable. */
const panelsOf = (one: Case): number[][] => {
  const all = namesOf(one).map((_, i) => i);
  return one.layout === "phase" ? [[1]] : one.layout === "panels" ? all.map((i) => [i]) : [all];
};

function gridOf(one: Case): { rows: number; columns: number; height: number } {
  const { length } = panelsOf(one);
  return { rows: Math.min(length, 2), columns: Math.ceil(length / 2), height: 0.75 * one.width };
}

const solvedInPython = (one: Case): string =>
  `${assigned(one)}\nts = np.linspace(0, ${one.model.until}, ${pointsOf(one)})\n` +
  `us = odeint(lambda u, t: [${sidesOf(one, (i) => `u[${i}]`)}], [${
    Object.values(one.model.initial)
  }], ts)\n`;

const PYTHON = "import numpy as np\nfrom scipy.integrate import odeint\n";

/** Matplotlib and Octave write the style of a line alike. */
const lineFormat = (style: Case["style"], i: number): string =>
  ({ colours: "-", dashes: `k${["-", "--", "-.", ":"][i]}`, markers: `${"os^d"[i]}-` })[style];

function inMatplotlib(one: Case): string {
  const [{ layout, style, model, hasGrid }, names, { rows, columns, height }] = [
    one,
    namesOf(one),
    gridOf(one),
  ];
  return solvedInPython(one) + `plt.figure(figsize=(${one.width}, ${height}))\n` +
    panelsOf(one).map((curves, k) =>
      `plt.subplot(${rows}, ${columns}, ${k + 1})\n` +
      curves.map((i) =>
        `plt.plot(${layout === "phase" ? "us[:, 0]" : "ts"}, us[:, ${i}], '${
          lineFormat(style, i)
        }', ms=3, label='${names[i]}')\n`
      ).join("") +
      `plt.xlabel('${layout === "phase" ? names[0] : "Time"}'); plt.grid(${
        hasGrid ? "True" : "False"
      })\n` +
      (curves.length > 1 ? "plt.legend()\n" : `plt.ylabel('${names[curves[0]]}')\n`) +
      (model.isLog ? "plt.yscale('log')\n" : "")
    ).join("") +
    `plt.tight_layout(); plt.savefig('${fileOf(one)}', dpi=${one.resolution}); plt.close()\n`;
}

function inOctave(one: Case): string {
  const [{ layout, style, model, hasGrid }, names, { rows, columns, height }] = [
    one,
    namesOf(one),
    gridOf(one),
  ];
  const device = { pdf: "pdfcairo", png: "pngcairo", jpg: "jpeg" }[one.format];
  return `${assigned(one)}\n[ts, us] = ode45(@(t, u) [${
    sidesOf(one, (i) => `u(${i + 1})`).map((side) => `(${side})`).join("; ")
  }], ` +
    `linspace(0, ${model.until}, ${pointsOf(one)}), [${Object.values(model.initial)}]);\n` +
    `figure('visible', 'off', 'papersize', [${one.width} ${height}], 'paperposition', [0 0 ${one.width} ${height}]);\n` +
    panelsOf(one).map((curves, k) =>
      `subplot(${rows}, ${columns}, ${k + 1}); ${model.isLog ? "semilogy" : "plot"}(${
        curves.map((i) =>
          `${layout === "phase" ? "us(:, 1)" : "ts"}, us(:, ${i + 1}), '${
            lineFormat(style, i)
          }', 'markersize', 3, 'linewidth', 1.5`
        )
      });\nxlabel('${layout === "phase" ? names[0] : "Time"}'); grid ${hasGrid ? "on" : "off"};\n` +
      (curves.length > 1
        ? `legend(${names.map((name) => `'${name}'`)});\n`
        : `ylabel('${names[curves[0]]}');\n`)
    ).join("") + `print('-d${device}', '-r${one.resolution}', '${fileOf(one)}'); close all;\n`;
}

function inR(one: Case): string {
  const [{ layout, style, model, hasGrid, format }, names, { rows, columns, height }] = [
    one,
    namesOf(one),
    gridOf(one),
  ];
  const size = `width = ${one.width}, height = ${height}${
    format === "pdf" ? "" : `, units = 'in', res = ${one.resolution}`
  }`;
  return `${assigned(one)}\nus = deSolve::ode(c(${
    Object.values(model.initial)
  }), seq(0, ${model.until}, length.out = ${pointsOf(one)}), ` +
    `function(t, u, unused) list(c(${sidesOf(one, (i) => `u[${i + 1}]`)})), NULL)\n` +
    `${format === "jpg" ? "jpeg" : format}('${
      fileOf(one)
    }', ${size}); par(mfrow = c(${rows}, ${columns}), mar = c(4, 4, 1, 1))\n` +
    panelsOf(one).map((curves) => {
      const each = `c(${curves.map((i) => i + 1)})`;
      const looks = style === "dashes" ? `col = 1, lty = ${each}` : `col = ${each} + 1, lty = 1`;
      return `matplot(us[, ${layout === "phase" ? 2 : 1}], us[, ${each} + 1], type = '${
        style === "markers" ? "o" : "l"
      }', pch = 20, ${looks}, lwd = 1.5, ` +
        `log = '${model.isLog ? "y" : ""}', xlab = '${
          layout === "phase" ? names[0] : "Time"
        }', ylab = '${curves.length > 1 ? "Size" : names[curves[0]]}')\n` +
        (hasGrid ? "grid()\n" : "") + (curves.length > 1
          ? `legend('right', c(${
            names.map((name) => `'${name}'`)
          }), ${looks})\n`
          : "");
    }).join("") + "invisible(dev.off())\n";
}

function inPgfplots(one: Case): string {
  const [{ layout, style, model, hasGrid }, names, { rows, columns, height }] = [
    one,
    namesOf(one),
    gridOf(one),
  ];
  const looks = (i: number): string =>
    ({
      colours: "no marks, thick",
      dashes: `no marks, black, ${["solid", "dashed", "dashdotted", "dotted"][i]}`,
      markers: "mark size=1pt",
    })[style];
  const panels = panelsOf(one).map((curves) =>
    `\\nextgroupplot[xlabel=${layout === "phase" ? `$${names[0]}$` : "Time"}${
      curves.length > 1 ? "" : `, ylabel=$${names[curves[0]]}$`
    }]\n` +
    curves.map((i) =>
      `\\addplot+[${looks(i)}] table[x index=${layout === "phase" ? 1 : 0}, y index=${
        i + 1
      }] {${one.id}.dat};\n`
    ).join("") +
    (curves.length > 1 ? `\\legend{${names.map((name) => `$${name}$`)}}\n` : "")
  );
  return `\\begin{tikzpicture}\\begin{groupplot}[group style={group size=${columns} by ${rows}, horizontal sep=2cm, vertical sep=1.6cm}, ` +
    `width=${0.8 * one.width / columns}in, height=${0.9 * height / rows}in${
      hasGrid ? ", grid=major" : ""
    }${model.isLog ? ", ymode=log" : ""}]\n` +
    `${panels.join("")}\\end{groupplot}\\end{tikzpicture}\n`;
}

/** Has one program write the figures of its cases into a folder. */
export function draw(program: Case["program"], cases: readonly Case[], folder: string): void {
  const run = (command: string[], file: string, text: string): void => {
    Deno.writeTextFileSync(join(folder, file), text);
    runChecked([...command, file], folder);
  };
  const python = [Deno.env.get("PYTHON") ?? "python3"];
  if (program === "matplotlib") {
    const opening =
      `${PYTHON}import matplotlib\nmatplotlib.use('Agg')\nimport matplotlib.pyplot as plt\n`;
    return run(python, "draw.py", opening + cases.map(inMatplotlib).join(""));
  }
  if (program === "octave") {
    return run(["octave", "--no-gui", "--quiet"], "draw_all.m", cases.map(inOctave).join(""));
  }
  if (program === "r") return run(["Rscript"], "draw.R", cases.map(inR).join(""));
  run(
    python,
    "solve.py",
    PYTHON +
      cases.map((one) =>
        `${solvedInPython(one)}np.savetxt('${one.id}.dat', np.c_[ts, us], '%.7g')\n`
      ).join(""),
  );
  run(
    ["pdflatex", "-interaction=nonstopmode"],
    "plots.tex",
    "\\documentclass[tikz,border=4pt]{standalone}\\usepackage{pgfplots}\\usepgfplotslibrary{groupplots}\\pgfplotsset{compat=1.18}\n" +
      `\\begin{document}\n${cases.map(inPgfplots).join("")}\\end{document}\n`,
  );
  cases.forEach((one, k) => {
    const page = ["-f", `${k + 1}`, "-l", `${k + 1}`];
    runChecked(
      one.format === "pdf" ? ["pdfseparate", ...page, "plots.pdf", fileOf(one)] : [
        "pdftoppm",
        ...page,
        "-singlefile",
        one.format === "png" ? "-png" : "-jpeg",
        "-r",
        `${one.resolution}`,
        "plots.pdf",
        `${one.id}-plot`,
      ],
      folder,
    );
  });
}
