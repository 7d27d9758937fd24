// Builds the npm package into dist/. `deno pack` transpiles and writes the types; this adds the command.
import { join, resolve } from "node:path";
import config from "../deno.json" with { type: "json" };
import { runChecked } from "./run_checked.ts";

const scratch = Deno.makeTempDirSync();
try {
  runChecked([
    Deno.execPath(),
    "pack",
    "--allow-dirty",
    "--no-source-maps",
    "--output",
    join(scratch, "deno.tgz"),
  ]);
  runChecked(["tar", "-xzf", "deno.tgz"], scratch);
  const inPackage = (path: string): string => join(scratch, "package", path);
  const manifest = JSON.parse(Deno.readTextFileSync(inPackage("package.json")));
  const imports: Record<string, string> = config.imports;
  const pinned = Object.keys(manifest.dependencies).map((
    name,
  ) => [name, imports[name].split("@").at(-1)]);
  const completed = {
    ...manifest,
    name: "odecheck",
    description: config.description,
    bin: { odecheck: "cli/main.js" },
    engines: { node: ">=26" },
    exports: { ".": manifest.exports["."], "./study.schema.json": "./study.schema.json" },
    dependencies: Object.fromEntries(pinned),
  };
  Deno.writeTextFileSync(inPackage("package.json"), JSON.stringify(completed, null, 2));
  Deno.writeTextFileSync(inPackage("deno.json"), JSON.stringify({ version: config.version }));
  Deno.writeTextFileSync(
    inPackage("cli/main.js"),
    `#!/usr/bin/env node\n${Deno.readTextFileSync(inPackage("cli/main.js"))}`,
  );
  Deno.removeSync(inPackage("deno.lock"));
  Deno.mkdirSync("dist", { recursive: true });
  const name = runChecked(
    ["npm", "pack", "--silent", "--pack-destination", resolve("dist")],
    inPackage(""),
  ).trim();
  console.log(`dist/${name}`);
} finally {
  Deno.removeSync(scratch, { recursive: true });
}
