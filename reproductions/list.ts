// `odecheck init reproductions/NAME.ts --from PAPER` adds a module to this list.
import type { Study } from "../studies/study.ts";
import { sirDiffusion } from "./sir_diffusion.ts";
import { sirEuler } from "./sir_euler.ts";
import { sirNsfd } from "./sir_nsfd.ts";
import { sirVaccination } from "./sir_vaccination.ts";
import { sisImmigration } from "./sis_immigration.ts";

export const REPRODUCTIONS: readonly Study[] = [
  sirNsfd,
  sirDiffusion,
  sirEuler,
  sisImmigration,
  sirVaccination,
];
