import { loadStudy, studyTests, verify } from "../../mod.ts";
import { assertEquals } from "../support/assert.ts";
import { ROOT } from "../support/cli.ts";

// Commit ba465bd wrote these files, with `init` and `golden --update`. Never regenerate them.
for (const name of ["starter.yaml", "sir-euler.json"]) {
  Deno.test(`${name} and its golden file, as first released, open whole and have not moved`, async () => {
    const path = `${ROOT}tests/fixtures/ba465bd/${name}`;
    const recorded = JSON.parse(Deno.readTextFileSync(path.replace(/\.\w+$/, ".golden.json")));
    const { checks } = verify(await loadStudy(path), { explain: false });
    assertEquals(
      checks.map(({ id, verdict }) => [id, verdict]),
      Object.entries(recorded.checks).map(([id, { verdict }]) => [id, verdict]),
    );
    for (const { fn } of await studyTests(path)) fn();
  });
}
