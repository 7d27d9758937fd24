import process from "node:process";
import { lineAndColumn, StudyText } from "../../studies/yaml/study_text.ts";
import { assertEquals } from "../support/assert.ts";

// The YAML parser looks at the environment, which tests may not.
process.env = {};

const faults = (text, isJson = false) =>
  new StudyText(text, isJson).issues.map(({ at, message }) =>
    `${lineAndColumn(text, at)} ${message.replace(/^.*?: /, "")}`
  );
const REST = '\nparameters: { k: 1 }\n\n# a note\nsource: "x"\nclaims:\n  - printed: [1, 2]\n';

Deno.test("an unclosed quote or bracket is reported where it opens", () => {
  for (
    const [line, expected] of [
      ['title: "Decay', "2:8 this quote"],
      ["title: 'It''s", "2:8 this quote"],
      ["initial: { y: 1", '2:10 this "{"'],
      ["notes: [a, b", '2:8 this "["'],
      ["notes: [a,\n  { b: [1, 2 },\n  c]", '3:8 this "["'],
      ['notes: [a, "b]', "2:12 this quote"],
    ]
  ) {
    for (const rest of [REST, "\n", ""]) {
      assertEquals(faults(`id: s\n${line}${rest}`), [`${expected} is not closed.`]);
    }
  }
});

Deno.test("in JSON too", () => {
  assertEquals(faults('{\n  "title": "Decay,\n  "id": "s"\n}', true), [
    "2:12 this quote is not closed.",
  ]);
  assertEquals(faults('{\n  "initial": {\n    "y": 1,\n  "id": "s"\n}', true), [
    '2:14 this "{" is not closed.',
  ]);
});

Deno.test("an earlier fault comes first, and brackets within text are no fault", () => {
  const [first] = faults("title: it's [odd\ntable: |\n  \"a [b\nid: a: b\nnotes: [a");
  assertEquals(first.split(" ").slice(0, 3), ["4:5", "Nested", "mappings"]);
});
