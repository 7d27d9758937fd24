import { parse } from "csv-parse/sync";
import { join } from "node:path";
import { assertEquals, assertMatch } from "../support/assert.ts";
import { CLI, inFolder, ROOT } from "../support/cli.ts";

const FILES = {
  "a.pdf": Deno.readFileSync(`${ROOT}examples/paper.pdf`),
  "cut.pdf": "%PDF-1.7",
  "=1+1.md": "- $y' = y$, $y(0) = 1$\n- $y(1) = 2.718$",
};

Deno.test("many papers give the same output on one core as on several, and a row each", () =>
  inFolder(FILES, ({ odecheck, read }) => {
    const [one, several] = ["1", "3"].map((jobs) =>
      odecheck("verify", ...Object.keys(FILES), "--jobs", jobs, "--csv", "all.csv")
    );
    assertEquals(several, one);
    assertMatch(one.out, /^a\.pdf\n[^]*\n=1\+1\.md\n[^]*1 file could not be read/);
    const rows = parse(read("all.csv"), { bom: true, columns: true });
    assertEquals(rows.map(({ file, status, differs }) => [file, status, differs]), [
      ["a.pdf", "differs", "1"],
      ["cut.pdf", "error", ""],
      ["'=1+1.md", "ok", "0"],
    ]);
    assertMatch(rows[0].first_finding, /^page 1, .*printed 58\.91, computed 59\.81/);
    const { out, err } = odecheck("verify", "a.pdf", "=1+1.md", "--max-work", "20000");
    assertMatch(err, /^a\.pdf: it needs more work/);
    assertMatch(out, /1 holds/);
  }));

const POOL_SCRIPT = `
  import { isMainThread } from "node:worker_threads";
  import { inWorkers, serve } from "./pool.mjs";
  if (isMainThread) {
    const pool = { script: new URL(import.meta.url), workers: 1, heapMb: 30, failed: (_, why) => why };
    const requests = ["a", "greedy", "b", "faulty", "c", "stuck", "d"];
    console.log(JSON.stringify(await Promise.all(inWorkers(requests, pool))));
  } else {
    serve(async (name) => {
      // Deno is silent only if the heap runs out after an await.
      await import("node:path");
      for (const kept = []; name === "greedy";) kept.push([kept.length]);
      if (name === "faulty") throw new Error("broken.");
      if (name === "stuck") await new Promise(() => {});
      return name;
    });
  }`;

function hasNode() {
  try {
    return new Deno.Command("node", { args: ["--version"] }).outputSync().success;
  } catch {
    return false;
  }
}

for (
  const [name, command, ...flags] of [["Deno", Deno.execPath(), "run", "-A"], ["Node", "node"]]
) {
  Deno.test({
    name: `under ${name}, a worker that dies or runs out of heap is reported, and the rest go on`,
    ignore: name === "Node" && !hasNode(),
    fn: () =>
      inFolder({ "main.mjs": POOL_SCRIPT }, ({ folder }) => {
        const run = (program, ...args) =>
          new Deno.Command(program, { args, cwd: folder }).outputSync().stdout;
        run(Deno.execPath(), "transpile", `${ROOT}cli/pool.ts`, "-o", join(folder, "pool.mjs"));
        const [a, greedy, b, faulty, c, stuck, d] = JSON.parse(
          new TextDecoder().decode(run(command, ...flags, "main.mjs")),
        );
        assertEquals([a, b, c, d, faulty], ["a", "b", "c", "d", "broken"]);
        assertMatch(greedy, /needs more than 30 MB/);
        assertMatch(stuck, /the worker stopped/);
      }),
  });
}

Deno.test("Ctrl-C keeps the rows that are finished, also behind one that is not", () => {
  const endless = `import { writeSync } from "node:fs"; writeSync(1, "busy\\n"); for (;;);`;
  const files = {
    "a.md": FILES["=1+1.md"],
    "b.mjs": "for (;;);",
    "c.md": FILES["=1+1.md"],
    "d.mjs": endless,
  };
  return inFolder(files, async ({ folder, read }) => {
    const flags = ["--jobs", "2", "--csv", "all.csv", "--junit", "all.xml"];
    const child = new Deno.Command(Deno.execPath(), {
      args: [...CLI, "verify", ...Object.keys(files), ...flags],
      cwd: folder,
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    // One worker is stuck in b, so the other has finished a and c when it starts on d.
    let out = "";
    for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
      if (!out.includes("busy") && (out += text).includes("busy")) child.kill("SIGINT");
    }
    assertMatch(await new Response(child.stderr).text(), /Interrupted: 2 of 4/);
    assertEquals((await child.status).code, 130);
    const rows = parse(read("all.csv"), { bom: true, columns: true });
    assertEquals(rows.map(({ file, status }) => `${file} ${status}`), ["a.md ok", "c.md ok"]);
    assertMatch(read("all.xml"), /<testsuites [^>]*errors="2"/);
  });
});
