import { assert, assertEquals, assertMatch } from "../support/assert.ts";
import { DECAY, inFolder } from "../support/cli.ts";

const study = (printed, rest = "") =>
  `${DECAY}claims:\n  - { where: Here, quantity: state, t: 1, printed: ${printed}${rest} }\n`;

Deno.test("a study's text stays text in the terminal, Markdown, JUnit and the report", () =>
  inFolder({
    "s.yaml": `title: "<script>a|b</script>"\n${
      study("0.50").replace("Here", '"\\e[2J\\x9b<i>|"')
    }`,
  }, ({ odecheck, read }) => {
    const outputs = [[], ["--json"], ["--markdown", "--junit", "j.xml"]].map((flags) =>
      odecheck("verify", "s.yaml", ...flags).out
    );
    assertEquals(odecheck("report", "s.yaml", "--out", "r.html").code, 0);
    for (const text of [...outputs, read("j.xml"), read("r.html")]) {
      assert(!text.includes("\x1b") && !text.includes("\x9b"));
    }
    assertMatch(outputs[2], /&#60;i&#62;\\\|, t = 1, y \| 0.50 \| 0.367879 \| ✗ differs \|/);
    assertMatch(read("j.xml"), /tests="1" failures="1"/);
    assert(!/<script|<i>\|/.test(read("r.html")));
    assertMatch(read("r.html"), /odecheck report s.yaml --out r.html/);
  }));
