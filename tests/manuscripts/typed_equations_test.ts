import assert from "node:assert/strict";
import { withoutEnvironment } from "../../api/files/environment.ts";
import { readTyped } from "../../manuscripts/additions_equations.ts";
import { additionsIn, systemsIn, withEquationText } from "../../manuscripts/additions_file.ts";
import { readManuscript } from "../../manuscripts/manuscript.ts";
import { verify } from "../../mod.ts";

const raw = String.raw;
const VALUES = raw`We take $\Lambda = 2$, $\beta = 0.004$, $\mu = 0.02$ and $\gamma = 0.09$.

Then $R_0 = 3.636$, and the endemic equilibrium is $(27.50, 13.18, 95.32)$.`;
const modelWith = (infected) =>
  raw`\begin{align} S' &= \Lambda - \beta S I - \mu S \\ I' &= ${infected} \\ R' &= \gamma I - \mu R \end{align}`;
const WHOLE = "S' = Lambda - beta*S*I - mu*S\ndI/dt = β S I - (γ + μ) I\nR' = \\gamma I - \\mu R";
// R0 = βΛ/(μ(γ + μ)) = 3.636, and R = γI/μ = 59.32 at the endemic point.
const EXPECTED = ["3.636 reproduced", "27.50 reproduced", "13.18 reproduced", "95.32 differs"];

const fileWith = (text) => withoutEnvironment(() => withEquationText("", text));

function read(text, corrections) {
  const additions = withoutEnvironment(() => additionsIn("p.odecheck.yaml", corrections));
  return readManuscript(
    { name: "p.tex", bytes: new TextEncoder().encode(text) },
    undefined,
    additions,
  );
}

async function verdicts(text, corrections) {
  const { studies } = await read(text, corrections);
  return studies.flatMap((study) => verify(study).checks).map(({ printed, verdict }) =>
    `${printed} ${verdict}`
  );
}

Deno.test("typed equations stand in for a model that is a picture, unreadable or misread", async () => {
  const models = [
    "The model is in Figure 1.",
    modelWith(raw`\oint \odot I`),
    modelWith(raw`\beta S I - \gamma \mu I`),
  ];
  for (const model of models) {
    assert.deepEqual(await verdicts(`${model}\n\n${VALUES}`, fileWith(WHOLE)), EXPECTED, model);
  }
});

Deno.test("a map corrects one equation, and a list gives them all", async () => {
  const paper = `${modelWith(raw`\beta S I - \gamma \mu I`)}\n\n${VALUES}`;
  const list = JSON.stringify(WHOLE.split("\n"));
  for (const equations of ["{ I: β S I - (γ + μ) I }", "{ dI/dt: β S I - γ I - μ I }", list]) {
    assert.deepEqual(
      await verdicts(paper, `format: 1\nequations: ${equations}`),
      EXPECTED,
      equations,
    );
  }
});

Deno.test("only the system that is most like the typed one is replaced, with its definitions", async () => {
  const other = raw`\[ x' = -k x \] With $k = 2$ and $x(0) = 1$ we get $x(1) = 0.1353$.`;
  const typed = WHOLE.replace("β S I", "F S") + "\nF = beta*I";
  const paper = `${modelWith("I")}\n\n${VALUES}\n\n\\section{Decay}\n${other}`;
  assert.deepEqual(
    (await verdicts(paper, fileWith(typed))).sort(),
    [...EXPECTED, "0.1353 reproduced"].sort(),
  );
  const { added } = await read(paper, fileWith(typed));
  assert.deepEqual(added.map(({ line, isUsed }) => [line, isUsed]), [[3, true]]);
});

Deno.test("equations may be typed as a program or a paper spells them", () => {
  const read = {
    "Sh'(t) = Lambda − beta1*Sh*Iv/N - mu_h*Sh,": "S_h' (t) = Λ - β_1 S_h I_v/N - μ_h S_h",
    "dIv/dt = β₁·S - k12*Iv**-1 + 1e-3*exp(-b*t)": "I_v' = β_1 S - k_12 I_v^(-1) + 1e-3 exp(-b t)",
  };
  const [system] = systemsIn(Object.keys(read).join("\n"), { file: "p", line: 1 });
  const bare = (text) => text.replace(/[ ×]/g, "");
  assert.deepEqual(
    readTyped(system).map(({ equations }) => bare(equations[0].text)),
    Object.values(read).map(bare),
  );
});

Deno.test("a line that cannot be read is named, with the cause", async () => {
  const causes = {
    "I' = β S (I": /bracket/,
    "I' = β S I -": /term is missing/,
    "see page 3": /one equation on each line/,
  };
  for (const [line, cause] of Object.entries(causes)) {
    await assert.rejects(
      read(VALUES, fileWith(`S' = -S\n${line}`)),
      ({ message }) => message.startsWith("p.odecheck.yaml:4  cannot read") && cause.test(message),
    );
  }
});
