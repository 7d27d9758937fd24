import { checkShape } from "../studies/yaml/check_shape.ts";
import { prepare, type Prepared } from "../studies/prepare.ts";
import type { Study } from "../studies/study.ts";

/** Checks a study that a program made, as strictly as one from a file. */
export function prepareStudy(given: Study, maxSteps?: number): Prepared {
  const { study, issues } = checkShape(given);
  return prepare(study, { issues, maxSteps });
}
