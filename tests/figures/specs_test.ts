import { auditFigures } from "../../figures/audit_figures.ts";
import { plansOf, specOf } from "../../figures/figure.ts";
import { toSvg } from "../../figures/svg.ts";
import { subjectOf } from "../../lab/audit.ts";
import { loadStudy, papers } from "../../mod.ts";
import { prepare } from "../../studies/prepare.ts";
import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertThrows,
} from "../support/assert.ts";
import { ROOT } from "../support/cli.ts";
import { assertSound } from "../support/figures.ts";
import { decay, studyOf } from "../support/studies.ts";

function specsOf(study) {
  const prepared = prepare(study);
  return new Map(plansOf(prepared).map((plan) => [plan.id, specOf(prepared, plan)]));
}

const curves = (spec, panel = 0) => (spec.concat?.[panel] ?? spec).layer[0].data.values;

Deno.test("each figure that a paper declares has a sound spec, which draws something of its own", async () => {
  for (const [paper, study] of papers) {
    const specs = specsOf(study);
    assertEquals(specs.size, study.figures?.length ?? specs.size, paper);
    const drawn = new Set();
    for (const [id, spec] of specs) {
      const svg = await assertSound(`${paper} ${id}`, spec);
      const marks = svg.match(/<g class="mark-\w+ role-mark[^>]*><path [^>]*>/g) ?? [];
      assert(marks.length > 0, `${paper} ${id} is empty`);
      drawn.add(JSON.stringify(spec, (key, value) => key === "title" ? undefined : value));
    }
    assertEquals(drawn.size, specs.size, `${paper} draws one figure twice`);
  }
});

Deno.test("a study without figures gets some from its claims", async () => {
  const expected = {
    textbook: "solution errors",
    measles: "solution phase",
    "predator-prey": "solution phase eigenvalues",
    robertson: "solution phase",
  };
  for (const [name, ids] of Object.entries(expected)) {
    const specs = specsOf(await loadStudy(`${ROOT}examples/${name}.yaml`));
    assertEquals([...specs.keys()].join(" "), ids);
    for (const [id, spec] of specs) await assertSound(id, spec);
  }
  for (
    const study of [
      decay,
      studyOf({ y: "y^2" }, { y: 1 }),
      ...[...papers.values()].map((paper) => ({ ...paper, figures: [] })),
    ]
  ) {
    const specs = specsOf(study);
    assert(specs.size > 0);
    for (const [id, spec] of specs) await assertSound(id, spec);
  }
});

Deno.test("a long run is thinned without losing its peak", async () => {
  const spike = studyOf({ y: "-2e4*(t - 61)*exp(-1e4*(t - 61)^2)" }, { y: 0 });
  const spec = specsOf({
    ...spike,
    figures: [{ id: "f", kind: "series", scheme: "rk4", step: 1e-4, until: 100 }],
  }).get("f");
  assertAlmostEquals(Math.max(...curves(spec).map(({ y }) => y)), 1, 1e-6);
  await assertSound("spike", spec);
});

Deno.test("the largest figures stay under 300 kB", async () => {
  const names = [..."abcdfgjk"];
  const busy = studyOf(
    Object.fromEntries(names.map((n, k) => [n, `1e-5*cos(${k + 3}*t)`])),
    Object.fromEntries(names.map((n) => [n, -1e-7])),
  );
  const runs = names.map((_, k) => ({
    scheme: "euler",
    step: 0.01 * (k + 1),
    label: `${"a long label ".repeat(9)}${k}`,
  }));
  const figures = [{ id: "s", kind: "series", until: 500, runs }, {
    id: "p",
    kind: "phase",
    until: 500,
    runs,
  }];
  for (const [id, spec] of specsOf({ ...busy, figures })) await assertSound(id, spec);
});

Deno.test("a run that blows up is cut off and labelled, and leaves the others their room", () => {
  const spec = specsOf(papers.get("sir-nsfd")).get("figure-4");
  assertMatch(spec.title.subtitle.join(" "), /“RK4” blows up.*Assumed: the start/);
  assert(curves(spec, 1).every(({ y }) => Math.abs(y) < 150));
});

Deno.test("phase curves are in time order, and hold the computed states", () => {
  const [line] = specsOf(papers.get("sir-euler")).get("figure-3.5").layer;
  assertEquals(line.encoding.order.field, "t");
  assertAlmostEquals(line.data.values.find(({ t }) => t === 0.066).x, -1.4862381425, 1e-7);
});

Deno.test("a label stays text", async () => {
  const label = `"'\\ <b>&datum.x]`;
  const figures = [{ id: "f", kind: "series", title: label, until: 1, runs: [{ label }, {}] }];
  const svg = await toSvg(specsOf({ ...decay, figures }).get("f"));
  assert(svg.includes("&lt;b&gt;&amp;datum.x]") && !svg.includes("<b>"));
});

Deno.test("a figure that lacks something is refused", () => {
  const withFigure = (figure) => () => prepare({ ...decay, figures: [{ id: "f", ...figure }] });
  assertThrows(withFigure({ kind: "series" }), /needs "until"/);
  assertThrows(withFigure({ kind: "phase", until: 1 }), /two variables/);
  assertThrows(withFigure({ kind: "heatmap", until: 1 }), /diffusion/);
  assertThrows(withFigure({ kind: "error" }), /no error claim/);
});

Deno.test("an audit's figures are sound, and Euler's region is the disc around −1", async () => {
  const prepared = prepare(papers.get("sir-nsfd"));
  const specs = auditFigures(
    ["euler", "ab3", "trapezoid", "mickens"].map((scheme) => subjectOf(prepared, { scheme })),
  );
  assertEquals([...specs.keys()], ["stability-regions", "convergence", "work-precision"]);
  for (const [id, spec] of specs) await assertSound(id, spec);
  const strips = curves(specs.get("stability-regions"));
  assert(strips.length > 20);
  for (const { re, im, im2 } of strips) {
    assertAlmostEquals(Math.hypot(re + 1, (im + im2) / 2), 1, 2e-3);
  }
});
