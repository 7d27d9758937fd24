// Builds the npm package into dist/: the modules that the library and the command reach, as
// JavaScript with types. `deno pack` would do part of this, but it needs a download from JSR.
import { cpSync, readdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };
import { runChecked } from "./run_checked.ts";

const ENTRIES = ["mod.ts", "cli/main.ts"];
const DATA = ["LICENSE", "README.md", "study.schema.json", "docs", "examples", "golden"];
const deno = (...args: string[]): string => runChecked([Deno.execPath(), ...args]);

function graphOf(entry: string): { files: string[]; packages: string[][] } {
  const { modules } = JSON.parse(deno("info", "--json", entry)) as {
    modules: { specifier: string; dependencies?: { code?: { specifier: string } }[] }[];
  };
  const own = modules.filter(({ specifier }) => /^file:.*\.ts$/.test(specifier));
  return {
    files: own.map(({ specifier }) => relative(".", fileURLToPath(specifier))),
    packages: own.flatMap(({ dependencies = [] }) => dependencies).flatMap(({ code }) => {
      const [, name, version] = /^npm:\/?(@?[^@]+)@([^/]+)/.exec(code?.specifier ?? "") ?? [];
      return name ? [[name, version]] : [];
    }),
  };
}

/** Node finds a package by its bare name, and a module by the file that was emitted. */
const forNode = (code: string): string =>
  code.replace(/^\/\/\/ <amd-module .*\n/, "")
    .replace(/(?<=\b(?:from|import)\s*\(?")npm:(@?[^@"]+)@[^/"]+/g, "$1")
    .replace(/(?<=\b(?:from|import)\s*\(?"\.[^"]*)\.ts(?=")/g, ".js");

const folder = Deno.makeTempDirSync();
try {
  const graphs = ENTRIES.map(graphOf);
  deno("transpile", "--outdir", folder, ...new Set(graphs.flatMap(({ files }) => files)));
  deno("transpile", "--outdir", folder, "--declaration", "mod.ts");
  const write = (path: string, text: string): void =>
    Deno.writeTextFileSync(join(folder, path), text);
  for (
    const path of readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((one) =>
      /\.[jt]s$/.test(one)
    )
  ) {
    const start = path === join("cli", "main.js") ? "#!/usr/bin/env node\n" : "";
    write(path, start + forNode(Deno.readTextFileSync(join(folder, path))));
  }
  const filter = (path: string): boolean => path !== join("docs", "gallery");
  for (const path of DATA) cpSync(path, join(folder, path), { recursive: true, filter });
  const { version, description, license } = config;
  const manifest = {
    name: "odecheck",
    version,
    description,
    license,
    type: "module",
    bin: { odecheck: "cli/main.js" },
    engines: { node: ">=26" },
    exports: {
      ".": { types: "./mod.d.ts", default: "./mod.js" },
      "./study.schema.json": "./study.schema.json",
    },
    dependencies: Object.fromEntries(graphs.flatMap(({ packages }) => packages).sort()),
  };
  write("package.json", JSON.stringify(manifest, null, 2));
  write("deno.json", JSON.stringify({ version }));
  Deno.mkdirSync("dist", { recursive: true });
  const name = runChecked(
    ["npm", "pack", "--silent", "--pack-destination", resolve("dist")],
    folder,
  ).trim();
  console.log(`dist/${name}`);
} finally {
  Deno.removeSync(folder, { recursive: true });
}
