// pdf.js unpacks a stream whatever its size, so large ones are measured first.
import { Unzlib } from "npm:fflate@0.8.4/browser";

/** Deflate unpacks at most about a thousandfold. */
const BEST_RATIO = 1040;
const PIECE = 4096;

function unpacksPast(packed: Uint8Array, layers: number, limit: number): boolean {
  let size = 0;
  let push = (piece: Uint8Array): void => {
    if ((size += piece.length) > limit) throw new RangeError();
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
    // What is damaged is pdf.js's to report.
  }
  return size > limit;
}

/** Whether some stream other than a picture unpacks to more than a number of bytes. */
export function hasStreamPast(bytes: Uint8Array, limit: number): boolean {
  const text = new TextDecoder("latin1").decode(bytes);
  for (let at = 0, end = 0; (at = text.indexOf("stream", end)) >= 0;) {
    const before = text.slice(Math.max(end, at - 2000), at);
    const head = before.slice(Math.max(0, before.lastIndexOf(" obj")));
    const from = at + (text[at + 6] === "\r" && text[at + 7] === "\n" ? 8 : 7);
    end = (text.indexOf("endstream", at) + 1 || text.length) + 8;
    const layers = Math.min(head.match(/\/Fl(?:ateDecode)?\b/g)?.length ?? 0, 8);
    const couldBe = (end - from) * BEST_RATIO ** layers > limit && layers > 0 &&
      !/\/Subtype\s*\/Image/.test(head);
    if (couldBe && unpacksPast(bytes.subarray(from, end - 9), layers, limit)) return true;
  }
  return false;
}
