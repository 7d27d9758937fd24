import { COMMANDS } from "../../cli/command_list.ts";
import config from "../../deno.json" with { type: "json" };
import * as api from "../../mod.ts";
import { circles, importsOf, layerFaults } from "../../tools/layers.ts";
import { jsonSchemaText } from "../../tools/schema.ts";
import { assert, assertEquals } from "../support/assert.ts";
import { ROOT } from "../support/cli.ts";

Deno.test("the published JSON Schema is the validator's", () => {
  assertEquals(Deno.readTextFileSync(`${ROOT}study.schema.json`), jsonSchemaText());
});

Deno.test("every command is a task, and no task may use the network", () => {
  for (const name of COMMANDS.keys()) assert(config.tasks[name].endsWith(`cli/main.ts ${name}`));
  // Firefox can be driven only through a socket on this machine.
  const browser = config.tasks["test:browser"].replace(" --allow-net=127.0.0.1 ", " ");
  for (const task of Object.values({ ...config.tasks, "test:browser": browser })) {
    assert(!/--allow-(net|all)| -A\b/.test(task));
  }
});

Deno.test("the library exports what was promised", () => {
  assertEquals(Object.keys(api), [
    "StudyError",
    "analyze",
    "audit",
    "loadManuscript",
    "loadStudy",
    "papers",
    "simulate",
    "stepTests",
    "studyTests",
    "verify",
  ]);
});

Deno.test("the check of the layers finds an import that runs the wrong way", () => {
  assertEquals(layerFaults("studies/a.ts", `import { x } from "../models/b.ts";`), []);
  for (
    const text of [
      `import {\n x,\n} from "../cli/b.ts";`,
      `await import("../../mod.ts");`,
      `import "node:fs";`,
      "Deno.exit();",
    ]
  ) {
    assertEquals(layerFaults("studies/a.ts", text).length, 1, text);
  }
});

Deno.test("the library needs no import map, and uses the versions that deno.json pins", () => {
  const outside = [];
  const files = new Set([new URL("../../mod.ts", import.meta.url).href]);
  for (const file of files) {
    for (const specifier of importsOf(Deno.readTextFileSync(new URL(file)))) {
      if (specifier.startsWith(".")) files.add(new URL(specifier, file).href);
      else if (!specifier.startsWith("node:")) {
        outside.push(specifier.replace(/(?<=@[\d.]+)\/.*/, ""));
      }
    }
  }
  assert(outside.length > 0);
  assertEquals(
    outside.filter((specifier) => !Object.values(config.imports).includes(specifier)),
    [],
  );
});

Deno.test("the check of the layers finds a circle, and keeps the library from the command line", () => {
  const files = {
    "a/x.ts": `import type { Y } from "./y.ts";`,
    "a/y.ts": `import "../a/x.ts";`,
    "a/z.ts": `import "./x.ts";`,
  };
  assertEquals(circles(new Map(Object.entries(files))), ["a circle: a/x.ts → a/y.ts → a/x.ts"]);
  assertEquals(layerFaults("api/a.ts", `import "../cli/b.ts";`).length, 1);
  assertEquals(layerFaults("reports/a.ts", `import "node:fs";`).length, 1);
});
