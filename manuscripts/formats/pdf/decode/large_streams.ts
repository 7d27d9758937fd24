// pdf.js unpacks and parses a stream whatever its size, so large ones are measured first.
import { strToU8, Unzlib, zlibSync } from "npm:fflate@0.8.4/browser";

/** Deflate unpacks at most about a thousandfold. */
const BEST_RATIO = 1040;
const PIECE = 4096;

/** The tag of the marked content that replaces a stream with too many drawing steps. */
export const TOO_MANY_STEPS = "OdecheckTooManySteps";

/** Hands on the unpacked bytes in pieces, until `take` returns false. */
function unpack(packed: Uint8Array, layers: number, take: (piece: Uint8Array) => boolean): void {
  let push = (piece: Uint8Array): void => {
    if (!take(piece)) throw new RangeError();
  };
  for (let k = 0; k < layers; k++) {
    const inflater = new Unzlib(push);
    push = (bytes) => {
      for (let at = 0; at < bytes.length; at += PIECE) {
        inflater.push(bytes.subarray(at, at + PIECE));
      }
    };
  }
  try {
    push(packed);
  } catch {
    // pdf.js reports a damaged stream.
  }
}

/** 1 for each letter that is an operator which paints a path, or saves or restores the state. */
const IS_STEP = Uint8Array.from(
  { length: 256 },
  (_, code) => Number("SsfFBbnqQ".includes(String.fromCharCode(code))),
);

/** A lower bound on the drawing steps in a content stream. */
function stepsIn(packed: Uint8Array, layers: number): number {
  let [steps, last, beforeLast] = [0, 0, 0];
  unpack(packed, layers, (piece) => {
    for (let k = 0; k < piece.length; k++) {
      if (piece[k] <= 32 && beforeLast <= 32) steps += IS_STEP[last];
      beforeLast = last;
      last = piece[k];
    }
    return true;
  });
  return steps;
}

/**
 * The file, in which each large stream with more than `mostSteps` is replaced by a mark, so that its
 * page fails at once. Undefined if a stream other than a picture unpacks to more than `mostBytes`.
 */
export function withinLimits(
  bytes: Uint8Array,
  mostBytes: number,
  mostSteps: number,
): Uint8Array | undefined {
  const text = new TextDecoder("latin1").decode(bytes);
  let result = bytes;
  for (let at = 0, end = 0; (at = text.indexOf("stream", end)) >= 0;) {
    const before = text.slice(Math.max(end, at - 2000), at);
    const head = before.slice(Math.max(0, before.lastIndexOf(" obj")));
    const from = at + (text[at + 6] === "\r" && text[at + 7] === "\n" ? 8 : 7);
    end = (text.indexOf("endstream", at) + 1 || text.length) + 8;
    const layers = Math.min(head.match(/\/Fl(?:ateDecode)?\b/g)?.length ?? 0, 8);
    const mayBeLarge = (end - from) * BEST_RATIO ** layers > mostBytes && layers > 0 &&
      !/\/Subtype\s*\/Image/.test(head);
    if (!mayBeLarge) continue;
    const packed = bytes.subarray(from, end - 9);
    let size = 0;
    unpack(packed, layers, ({ length }) => (size += length) <= mostBytes);
    if (size > mostBytes) return undefined;
    if (layers === 1 && size > 2 * mostSteps && stepsIn(packed, layers) > mostSteps) {
      if (result === bytes) result = new Uint8Array(bytes);
      result.set(zlibSync(strToU8(` /${TOO_MANY_STEPS} BMC EMC `)), from);
    }
  }
  return result;
}
