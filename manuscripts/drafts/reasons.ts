// Why something was left out, in words for one who has the paper before them and no study file.
import { OutOfWork } from "../../numerics/meter.ts";
import { StudyError } from "../../studies/issues.ts";
import { Unreadable } from "../scopes/resolver.ts";

const BY_HAND =
  "To check it all the same, draft a study with `odecheck init --from` and add it there.";

export const REASONS = {
  noSystem: "No equations were read that it could be about. See first whether any were skipped.",
  noResults: "The equations were read, but no result was found for them.",
  unknown:
    `It matches nothing that the model gives, and no word near it says what it is. ${BY_HAND}`,
  quoted: "It seems to be quoted from another work, and this paper's model does not give it.",
  label: `This label of a table was not understood, so its numbers were left out. ${BY_HAND}`,
} as const;

/** A study's messages speak of its keys. Those that a manuscript can cause are said again here. */
const RESTATED: readonly (readonly [RegExp, string])[] = [
  [
    /"(?:t|n|until)"/,
    "The time that it holds for was not found. State it in the caption or the sentence.",
  ],
  [
    /"step"/,
    "Its step size was not found. State it in the caption or the sentence, as in h = 0.1.",
  ],
  [
    /"scheme"|unknown scheme/,
    "Its method was not found, or is none that odecheck knows. Name it in the caption or a header.",
  ],
  [
    /looks like a delayed value|has a delay, which/,
    "A formula with a delayed value in it is not checked.",
  ],
  [/"infections"/, `The equations do not show which terms are new infections. ${BY_HAND}`],
  [
    /"at"/,
    "It does not say which equilibrium it is about. Call that disease-free or endemic in the sentence.",
  ],
  [
    /"(?:of|to)"/,
    "It does not say which variable or parameter it is about. Name that in the caption or a header.",
  ],
  [
    /unknown (?:header|label)|nothing to check|^the table|^this row|^cannot read|"(?:columns|quantity)"/,
    `Its rows and columns were not understood as results of the model. ${BY_HAND}`,
  ],
  [/^unknown name "[^"]*'"/, "It has the derivative of something that has no equation beside it."],
  [
    /^unknown (?:name|parameter|variable)|^unexpected/,
    `It uses a name that the equations do not have. ${BY_HAND}`,
  ],
  [/--max-steps/, "Its runs have too many steps to be repeated while reading. " + BY_HAND],
];

/** The reason in an error of reading. Any other error is thrown on. */
export function reasonFor(error: unknown): string {
  if (error instanceof Unreadable) return error.message;
  if (error instanceof OutOfWork) return `It takes too long to compute. ${BY_HAND}`;
  if (!(error instanceof StudyError)) throw error;
  const [{ message }] = error.issues;
  const [, unstarted] = /^no initial values? (?:is |are )?(?:given )?for ([^.]*)/.exec(message) ??
    [];
  if (unstarted) {
    return `No initial value was found for ${unstarted}. State it as in ${
      unstarted.split(/[, ]/)[0]
    }(0) = 1.`;
  }
  return RESTATED.find(([pattern]) => pattern.test(message))?.[1] ??
    message.replace(/^./, (letter) => letter.toUpperCase()).replace(
      / (?:Did you mean|Add it under|Give it a meaning|Choose from|Or give|Correct it)[^]*/,
      "",
    );
}
