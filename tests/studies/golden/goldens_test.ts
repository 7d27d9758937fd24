import { goldenPath, readGolden } from "../../../api/files/golden_store.ts";
import { catalogueMutants, updateMutants } from "../../../lab/mutation.ts";
import { catalogueSnapshot } from "../../../lab/scheme_goldens.ts";
import { papers, studyTests } from "../../../mod.ts";
import { CATALOGUE } from "../../../schemes/catalogue.ts";
import { goldenChanges } from "../../../studies/golden/changes.ts";
import { formatGolden, parseGolden } from "../../../studies/golden/format.ts";
import { assert, assertEquals, assertThrows } from "../../support/assert.ts";
import { ROOT } from "../../support/cli.ts";

const examples = [...Deno.readDirSync(`${ROOT}examples`)].filter(({ name }) =>
  name.endsWith(".yaml")
);

for (const study of [...papers.keys(), ...examples.map(({ name }) => `${ROOT}examples/${name}`)]) {
  Deno.test(`${study.replace(ROOT, "")} agrees with its printed numbers and its golden file`, async (t) => {
    for (const { name, fn } of await studyTests(study)) await t.step(name, fn);
  });
}

Deno.test("every scheme of the catalogue has golden values, and keeps them", async (t) => {
  const recorded = readGolden(goldenPath("schemes"));
  const changes = goldenChanges(recorded, catalogueSnapshot());
  for (const { scheme: { name } } of CATALOGUE) {
    await t.step(name, () => {
      assert(recorded.some(({ key }) => key.startsWith(`${name}/`)));
      assertEquals(changes.filter(({ now }) => now?.scheme === name), []);
    });
  }
  assertEquals(changes, []);
});

Deno.test("the goldens catch a part in a million in any coefficient", () => {
  const mutants = [
    ...catalogueMutants(readGolden(goldenPath("schemes"))),
    ...[...papers].flatMap(([id, study]) => updateMutants(study, readGolden(goldenPath(id)))),
  ];
  assert(mutants.length > 300);
  assertEquals(mutants.filter(({ isCaught }) => !isCaught), []);
});

Deno.test("the tolerance covers last bits and little more", () => {
  const value = (x) => [{ section: "samples", key: "k", value: x }];
  assertEquals(goldenChanges(value(0.7), value(0.7 * (1 + 4e-16))), []);
  assertEquals(goldenChanges(value(0.7), value(0.7 * (1 + 1e-12)))[0].isRounding, true);
  assertEquals(goldenChanges(value(0.7), value(0.7 * (1 + 1e-8)))[0].isRounding, false);
  assertEquals(goldenChanges(value(0.7), value(null)).length, 1);
});

Deno.test("a golden file keeps every bit and any key, and damage is refused", () => {
  const values = [
    { section: "checks", key: "__proto__", value: 0.1 + 0.2, verdict: "differs" },
    { section: "samples", key: 'a"b', value: null, verdict: undefined },
  ];
  const text = formatGolden("x", values);
  assertEquals(parseGolden(text), values);
  assertThrows(() => parseGolden(text.slice(0, -20)), /damaged/);
  assertThrows(() => parseGolden(text.replace("differs", "fine")), /damaged at "__proto__"/);
  assertThrows(() => parseGolden(text.replace('"format": 1', '"format": 2')), /has format 2/);
});
