// A PDF's pictures as PNG, small enough to put into a page.
import { zlibSync } from "npm:fflate@0.8.4/browser";

/** As pdf.js decodes it: one bit for each pixel, or three bytes, or four. A mask has no `kind`. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly kind?: 1 | 2 | 3;
  readonly data: Uint8Array;
}

const CRC = Uint32Array.from({ length: 256 }, (_, byte) => {
  for (let k = 0; k < 8; k++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => value >>> shift & 255);

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const out = new Uint8Array(data.length + 12);
  out.set([...bigEndian(data.length), ...new TextEncoder().encode(type)]);
  out.set(data, 8);
  const check = out.subarray(4, -4).reduce(
    (crc, byte) => CRC[(crc ^ byte) & 255] ^ (crc >>> 8),
    -1,
  );
  out.set(bigEndian(~check), data.length + 8);
  return out;
}

function base64(parts: readonly Uint8Array[]): string {
  let text = "";
  for (const bytes of parts) {
    for (let at = 0; at < bytes.length; at += 8192) {
      text += String.fromCharCode(...bytes.subarray(at, at + 8192));
    }
  }
  return btoa(text);
}

/** A data address, with at most about `widest` pixels across. A mask is painted black. */
export function pngOf({ width, height, kind, data }: Bitmap, widest: number): string {
  const step = Math.max(1, Math.round(width / Math.max(widest, 16)));
  const [across, down] = [Math.ceil(width / step), Math.ceil(height / step)];
  const [bytes, rows] = [kind === 2 ? 3 : 4, new Uint8Array(down * (4 * across + 1))];
  const channel = (x: number, y: number, c: number): number => {
    if (kind === 2 || kind === 3) return c < bytes ? data[(y * width + x) * bytes + c] : 255;
    const bit = data[y * ((width + 7) >> 3) + (x >> 3)] >> (7 - x % 8) & 1;
    return kind ? c === 3 ? 255 : 255 * bit : c === 3 ? 255 * (1 - bit) : 0;
  };
  for (let y = 0; y < down; y++) {
    for (let k = 0; k < 4 * across; k++) {
      let [total, count] = [0, 0];
      for (let v = y * step; v < Math.min(height, (y + 1) * step); v++) {
        for (let u = (k >> 2) * step; u < Math.min(width, ((k >> 2) + 1) * step); u++, count++) {
          total += channel(u, v, k & 3);
        }
      }
      // Fewer shades pack much smaller, and look the same in a plot.
      rows[y * (4 * across + 1) + 1 + k] = Math.min(255, Math.round(total / count / 8) * 8);
    }
  }
  return `data:image/png;base64,${
    base64([
      Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10),
      chunk("IHDR", [...bigEndian(across), ...bigEndian(down), 8, 6, 0, 0, 0]),
      chunk("IDAT", zlibSync(rows, { level: 4 })),
      chunk("IEND", []),
    ])
  }`;
}
