// Installs the committed project in every way that the README offers, and uses it from outside.
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { writeWord } from "../bench/long_documents.ts";
import { papers } from "../reproductions/papers.ts";
import { runChecked } from "./run_checked.ts";

const TYPESCRIPT = "typescript@7.1.2";
const deno = Deno.execPath();
const scratch = Deno.makeTempDirSync();
const clone = join(scratch, "clone");

function step(name: string, run: (folder: string) => void): void {
  run(Deno.makeTempDirSync({ dir: scratch }));
  console.log(`ok  ${name}`);
}

function useCommand(command: string, folder: string): void {
  const odecheck = (...args: string[]): string => runChecked([command, ...args], folder);
  const read = (path: string): string => Deno.readTextFileSync(join(folder, path));
  assert.match(odecheck("verify"), new RegExp(`${papers.size} studies`));
  assert.match(odecheck("golden"), /none moved/);
  odecheck("init", "mine/paper.yaml");
  assert.match(odecheck("verify", "mine/paper.yaml"), /Nothing differs/);
  odecheck("golden", "mine/paper.yaml", "--update");
  assert.match(odecheck("golden", "mine"), /none moved/);
  odecheck("figures", "mine/paper.yaml", "--out", "figures", "--format", "png");
  assert.equal(read("figures/paper/solution.png").slice(1, 4), "PNG");
  odecheck("report", "mine/paper.yaml", "--out", "report.html");
  assert.match(read("report.html"), /<svg/);
  const run = odecheck("simulate", "forced", "--scheme", "heun", "--step", "0.1", "--until", "2");
  Deno.writeTextFileSync(join(folder, "run.csv"), run);
  assert.match(
    odecheck("compare", "forced", "run.csv", "--out", "plot.json"),
    /is heun with h = 0.1/,
  );
  odecheck("export", "mine/paper.yaml", "--to", "python", "--out", "model.py");
  assert.match(read("model.py"), /def rhs\(t, y\)/);
  assert.match(odecheck("export", "sir-nsfd", "--to", "sbml"), /<rateRule/);
  // An en dash for a minus, in Windows-1252.
  const study =
    "model: {equations: {y: y}}\ninitial: {y: -1}\nclaims: [{quantity: state, t: 1, printed: \x962.718}]";
  Deno.writeFileSync(join(folder, "legacy.yaml"), Uint8Array.from(study, (c) => c.charCodeAt(0)));
  assert.match(odecheck("verify", "legacy.yaml"), /1 reproduced/);
  const latex = Deno.readTextFileSync(join(clone, "examples/paper.tex"));
  Deno.writeTextFileSync(join(folder, "paper.tex"), latex.replace("58.91", "59.81"));
  assert.match(odecheck("verify", "paper.tex"), /10 hold/);
  assert.match(odecheck("verify", writeWord(join(folder, "paper.docx"), 10, 1)), /\d holds?\./);
  Deno.copyFileSync(join(clone, "tests/fixtures/pdf/right.pdf"), join(folder, "paper.pdf"));
  assert.match(odecheck("verify", "paper.pdf"), /10 hold/);
  assert.match(odecheck("verify", "paper.pdf", "paper.tex"), /20 hold/);
  odecheck("report", "paper.pdf", "--out", "checked.pdf");
  odecheck("report", "paper.pdf", "paper.tex", "--out", "report.html");
  assert.match(read("report.html"), /alt="Page 1"[^]*<math/);
  Deno.writeTextFileSync(join(folder, "paper.md"), "- $y' = y$, $y(0) = 1$\n- $y(1) = 2.718$");
  assert.match(odecheck("verify", "paper.md"), /1 holds/);
}

try {
  runChecked(["git", "clone", "--quiet", pathToFileURL(Deno.cwd()).href, clone]);

  step("deno install -g, as the README gives it", (folder) => {
    const line = /^npx -y deno (install -g [^]*?cli\/main\.ts)$/m.exec(
      Deno.readTextFileSync(join(clone, "README.md")),
    )![1];
    const [install, ...flags] = line.split(/[\s\\]+/);
    runChecked([deno, install, "--root", join(scratch, "deno"), ...flags], clone);
    useCommand(join(scratch, "deno", "bin", "odecheck"), folder);
  });

  step("the npm package under Node, with typed imports", (folder) => {
    const tarball = join(clone, runChecked([deno, "task", "--quiet", "pack"], clone).trim());
    Deno.writeTextFileSync(join(folder, "package.json"), `{ "type": "module" }`);
    runChecked(["npm", "install", tarball, TYPESCRIPT], folder);
    useCommand(join(folder, "node_modules", ".bin", "odecheck"), folder);
    const program = `import { loadStudy, type Study, verify } from "odecheck";
      const study: Study = await loadStudy("mine/paper.yaml");
      // @ts-expect-error: fails only if the types are real, and not \`any\`.
      const wrong: number = verify(study).checks[0].verdict;
      console.log(wrong);`;
    Deno.writeTextFileSync(join(folder, "program.ts"), program);
    runChecked([
      "npx",
      "tsc",
      "--strict",
      "--target",
      "esnext",
      "--module",
      "nodenext",
      "program.ts",
    ], folder);
    assert.equal(runChecked(["node", "program.js"], folder), "reproduced\n");
  });

  step("a user's own deno test", (folder) => {
    const odecheck = [deno, "run", "--allow-read", "--allow-write", join(clone, "cli/main.ts")];
    runChecked([...odecheck, "init", "paper.yaml"], folder);
    runChecked([...odecheck, "golden", "paper.yaml", "--update"], folder);
    const lines = [
      `import { stepTests, studyTests } from "../clone/mod.ts";`,
      `const tests = await studyTests(new URL("paper.yaml", import.meta.url));`,
      `for (const { name, fn } of tests) Deno.test(name, fn);`,
      `const [tableau] = stepTests((f, t, y, h) => f(t, y).map((k, i) => y[i] + h * k), { scheme: "euler" });`,
      `Deno.test(tableau.name, tableau.fn);`,
    ];
    Deno.writeTextFileSync(join(folder, "paper_test.ts"), lines.join("\n"));
    assert.match(runChecked([deno, "test", "--allow-read"], folder), /6 passed/);
  });

  step("deno publish --dry-run", () => runChecked([deno, "publish", "--dry-run"], clone));
} finally {
  Deno.removeSync(scratch, { recursive: true });
}
