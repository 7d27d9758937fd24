import {
  AB5,
  bashforth,
  centred,
  type Entry,
  entry,
  MILNE,
  moulton,
  multistep,
  over,
} from "./entry.ts";
import { patankar2 } from "./patankar.ts";
import { rungeKutta } from "./runge_kutta.ts";
import type { Ftcs } from "./scheme.ts";
import { taylor } from "./taylor.ts";

const FEHLBERG = [
  [],
  [1 / 4],
  over(32, 3, 9),
  over(2197, 1932, -7200, 7296),
  [439 / 216, -8, 3680 / 513, -845 / 4104],
  [-8 / 27, 2, -3544 / 2565, 1859 / 4104, -11 / 40],
];
const [R2, R3, R6, R15] = [2, 3, 6, 15].map(Math.sqrt);
const RADAU5 = [
  [(88 - 7 * R6) / 360, (296 - 169 * R6) / 1800, (-2 + 3 * R6) / 225],
  [(296 + 169 * R6) / 1800, (88 + 7 * R6) / 360, (-2 - 3 * R6) / 225],
  [(16 - R6) / 36, (16 + R6) / 36, 1 / 9],
];
const AM5 = moulton(over(720, 251, 646, -264, 106, -19));

const backward = (order: number, [implicit, ...alpha]: number[]): Entry =>
  entry(
    multistep(`bdf${order}`, { alpha, beta: [], implicit }),
    "Backward differentiation",
    `gear${order}`,
  );

/** Papers differ on whether the reaction is taken at the new time too. */
function implicitField(name: string, implicit: number): Ftcs {
  const scheme = centred(name, implicit);
  return {
    ...scheme,
    readings: [
      { scheme, note: "" },
      {
        scheme: { ...scheme, hasExplicitReaction: true },
        note: "The reaction was taken at the old time.",
      },
    ],
  };
}

/** The schemes that papers name less often. */
export const FURTHER: readonly Entry[] = [
  entry(rungeKutta("heun3", [[], [1 / 3], [0, 2 / 3]], over(4, 1, 0, 3)), "Heun's third order"),
  entry(
    rungeKutta("nystrom3", [[], [2 / 3], [0, 2 / 3]], over(8, 2, 3, 3)),
    "Nyström's third order",
    "nystrom",
  ),
  entry(
    rungeKutta("bogacki-shampine", [[], [1 / 2], [0, 3 / 4]], over(9, 2, 3, 4)),
    "Bogacki–Shampine at a fixed step",
    "bs3",
    "ralston3",
  ),
  entry(
    rungeKutta("ssprk3", [[], [1], [1 / 4, 1 / 4]], over(6, 1, 1, 4)),
    "Shu and Osher's third order",
    "shu-osher",
    "tvd-rk3",
  ),
  entry(
    rungeKutta(
      "gill",
      [[], [1 / 2], over(2, R2 - 1, 2 - R2), over(2, 0, -R2, 2 + R2)],
      over(6, 1, 2 - R2, 2 + R2, 1),
    ),
    "Gill's fourth order",
    "runge-kutta-gill",
    "rk-gill",
  ),
  entry(
    rungeKutta(
      "merson",
      [[], [1 / 3], over(6, 1, 1), over(8, 1, 0, 3), over(2, 1, 0, -3, 4)],
      over(6, 1, 0, 0, 4, 1),
    ),
    "Merson at a fixed step",
    "runge-kutta-merson",
    "kutta-merson",
  ),
  entry(
    rungeKutta("fehlberg4", FEHLBERG.slice(0, 5), [25 / 216, 0, 1408 / 2565, 2197 / 4104, -1 / 5]),
    "The lower of Fehlberg's pair",
    "rkf4",
  ),
  entry(
    rungeKutta("fehlberg5", FEHLBERG, [16 / 135, 0, 6656 / 12825, 28561 / 56430, -9 / 50, 2 / 55]),
    "The higher of Fehlberg's pair",
    "rkf5",
  ),
  entry(
    rungeKutta("cash-karp", [
      [],
      [1 / 5],
      over(40, 3, 9),
      over(10, 3, -9, 12),
      over(54, -11, 135, -140, 70),
      [1631 / 55296, 175 / 512, 575 / 13824, 44275 / 110592, 253 / 4096],
    ], [37 / 378, 0, 250 / 621, 125 / 594, 0, 512 / 1771]),
    "Cash–Karp at a fixed step",
    "rkck",
    "runge-kutta-cash-karp",
  ),
  entry(
    rungeKutta("nystrom5", [
      [],
      [1 / 3],
      over(25, 4, 6),
      over(4, 1, -12, 15),
      over(81, 6, 90, -50, 8),
      over(75, 6, 36, 10, 8),
    ], over(192, 23, 0, 125, 0, -81, 125)),
    "Kutta and Nyström's fifth order",
    "kutta-nystrom",
  ),
  ...[2, 3, 4].map((order) => entry(taylor(order), "Taylor series, from the exact derivatives")),
  entry(
    multistep("ab6", bashforth(over(1440, 4277, -7923, 9982, -7298, 2877, -475))),
    "Adams–Bashforth",
    "adams-bashforth-6",
  ),
  entry(
    multistep("abm5", AM5, AB5),
    "ab5, corrected once by Adams–Moulton",
    "adams-bashforth-moulton-5",
  ),
  entry(multistep("am3", moulton(over(12, 5, 8, -1))), "Adams–Moulton, solved", "adams-moulton-3"),
  entry(
    multistep("am4", moulton(over(24, 9, 19, -5, 1))),
    "Adams–Moulton, solved",
    "adams-moulton-4",
  ),
  entry(multistep("am5", AM5), "Adams–Moulton, solved", "adams-moulton-5"),
  entry(
    multistep(
      "hamming",
      { alpha: over(8, 9, 0, -1), beta: over(8, 6, -3), implicit: 3 / 8 },
      MILNE,
    ),
    "Milne's predictor, corrected once by Hamming's rule",
  ),
  entry(multistep("leapfrog", { alpha: [0, 1], beta: [2], implicit: 0 }), "Two-step midpoint rule"),
  backward(2, over(3, 2, 4, -1)),
  backward(3, over(11, 6, 18, -9, 2)),
  backward(4, over(25, 12, 48, -36, 16, -3)),
  backward(5, over(137, 60, 300, -300, 200, -75, 12)),
  entry(rungeKutta("implicit-midpoint", [[1 / 2]], [1]), "Gauss–Legendre, one stage", "gauss2"),
  entry(
    rungeKutta("gauss4", [[1 / 4, 1 / 4 - R3 / 6], [1 / 4 + R3 / 6, 1 / 4]], [1 / 2, 1 / 2]),
    "Gauss–Legendre, two stages",
    "gauss-legendre-4",
  ),
  entry(
    rungeKutta("gauss6", [
      [5 / 36, 2 / 9 - R15 / 15, 5 / 36 - R15 / 30],
      [5 / 36 + R15 / 24, 2 / 9, 5 / 36 - R15 / 24],
      [5 / 36 + R15 / 30, 2 / 9 + R15 / 15, 5 / 36],
    ], over(18, 5, 8, 5)),
    "Gauss–Legendre, three stages",
    "gauss-legendre-6",
  ),
  entry(
    rungeKutta("radau3", [over(12, 5, -1), over(4, 3, 1)], over(4, 3, 1)),
    "Radau IIA, two stages",
    "radau-iia-3",
  ),
  entry(rungeKutta("radau5", RADAU5, RADAU5[2]), "Radau IIA, three stages", "radau-iia-5"),
  entry(patankar2, "Modified Patankar–Heun", "mprk22", "mprk2"),
  entry(implicitField("btcs", 1), "Backward time, centred space"),
  entry(implicitField("cn", 1 / 2), "Crank–Nicolson on a grid"),
];
