import { join } from "node:path";
import { assert, assertEquals, assertMatch } from "../support/assert.ts";
import { inFolder, ROOT } from "../support/cli.ts";

const fixtures = (folder) =>
  Object.fromEntries(
    [...Deno.readDirSync(join(ROOT, "tests/fixtures", folder))].map((
      { name },
    ) => [name, Deno.readFileSync(join(ROOT, "tests/fixtures", folder, name))]),
  );

Deno.test("compare passes each right run, gives the cause of each bug, and draws the difference", () =>
  inFolder(fixtures("runs"), ({ odecheck, read }) => {
    const compare = (...args) => odecheck("compare", "sir.yaml", ...args);
    const right = compare("rk4-ok.csv", "nsfd-ok.csv", "--json");
    assertEquals([right.code, ...JSON.parse(right.out).runs.map(({ fits }) => fits)], [
      0,
      "rk4",
      "nsfd",
    ]);

    const wrong = compare("rk4-bug.csv", "--scheme", "rk4", "--json", "--out", "plot.json");
    const [{ file, step, fits, firstDifference, cause }] = JSON.parse(wrong.out).runs;
    assertEquals([wrong.code, file, step, fits, firstDifference, cause], [
      1,
      "rk4-bug.csv",
      0.5,
      null,
      { t: 0.5, variable: "S" },
      "The run fits rk4 with stage k4 built from k2 instead of k3.",
    ]);
    assertEquals(JSON.parse(read("plot.json")).concat.length, 2);

    // On quadratic equations that bug is exactly Bogacki and Shampine's scheme.
    const { code, out, err } = compare("rk4-bug.csv", "nsfd-bug.csv", "none.csv");
    assertMatch(out, /! rk4-bug.csv may be bogacki-shampine[^]*k4 built from k2/);
    assertMatch(out, /✗ nsfd-bug.csv[^]*R updated from the old I/);
    assertEquals([code, err], [2, "none.csv: cannot be read: no such file.\n"]);
  }));

Deno.test("export marks a missing value, refuses with a reason, and keeps an edited file", () =>
  inFolder(fixtures("exports"), ({ odecheck, read, write }) => {
    const exported = () => odecheck("export", "missing.yaml", "--to", "python", "--out", "m.py");
    assertMatch(exported().err, /No value is given for β/);
    assertMatch(read("m.py"), /"beta": math.nan, {2}# MISSING/);
    assertEquals(exported().code, 0);
    write("m.py", read("m.py").replace("math.nan", "0.3"));
    assertMatch(exported().err, /was changed since/);
    assert(read("m.py").includes("0.3"));
    const { code, err } = odecheck("export", "hutchinson", "--to", "sbml");
    assertEquals(code, 2);
    assertMatch(err, /has a delay/);
  }));
