import { assertEquals, assertMatch } from "../support/assert.ts";
import { DECAY, inFolder, ROOT } from "../support/cli.ts";

const study = (printed, rest = "") =>
  `${DECAY}claims:\n  - { where: Here, quantity: state, t: 1, printed: ${printed}${rest} }\n`;

Deno.test("figures stay inside --out, and replace only files that odecheck made", () =>
  inFolder({
    "...yaml": DECAY,
    "up.yaml": `${DECAY}figures: [{ id: ../x, kind: series, until: 1 }]`,
    "mine.html": "mine",
  }, ({ odecheck, read, write }) => {
    assertEquals(odecheck("figures", "up.yaml", "--out", "o").code, 2);
    for (const [format, start] of [["vl", /^\{"\$schema"/], ["svg", /^<svg/], ["png", /^.PNG/]]) {
      const run = (...flags) =>
        odecheck("figures", "...yaml", "--out", "o", "--format", format, ...flags);
      const file = run().out.trim();
      assertMatch(file, /^o\/_\/solution\./);
      assertMatch(read(file), start);
      assertEquals(run().code, 0);
      write(file, "mine");
      assertEquals([run().code, read(file), run("--force").code], [2, "mine", 0]);
    }
    assertEquals([odecheck("report", "sir-nsfd", "--out", "mine.html").code, read("mine.html")], [
      2,
      "mine",
    ]);
  }));

Deno.test("a task finds the user's relative paths", () =>
  inFolder({ "s.yaml": study("0.37") }, ({ folder }) => {
    const args = ["task", "--quiet", "--config", `${ROOT}deno.json`, "verify", "s.yaml"];
    const { stdout } = new Deno.Command(Deno.execPath(), {
      args,
      cwd: folder,
      env: { INIT_CWD: folder },
    }).outputSync();
    assertMatch(new TextDecoder().decode(stdout), /1 reproduced/);
  }));

Deno.test("replacing a file keeps its permissions", () =>
  inFolder({}, ({ odecheck, folder }) => {
    const write = () => odecheck("verify", "sir-euler", "--junit", "out.xml");
    write();
    Deno.chmodSync(`${folder}/out.xml`, 0o600);
    write();
    assertEquals(Deno.statSync(`${folder}/out.xml`).mode & 0o777, 0o600);
  }));
