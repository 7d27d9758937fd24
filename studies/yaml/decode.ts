/** Text from bytes as editors and spreadsheets save it: UTF-8, UTF-16, or else Windows-1252. */
export function decode(bytes: Uint8Array): string {
  const head = bytes.subarray(0, 400);
  const zeros = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || zeros[1] > head.length / 4) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || zeros[0] > head.length / 4) {
    return new TextDecoder("utf-16be").decode(bytes);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const lenient = new TextDecoder().decode(bytes);
    const [sound, broken] = [/[^\p{ASCII}\ufffd]/gu, /\ufffd/g].map((pattern) =>
      lenient.match(pattern)?.length ?? 0
    );
    if (sound > broken) {
      const line = lenient.slice(0, lenient.indexOf("\ufffd")).split("\n").length;
      throw new Error(`it is UTF-8 but for a stray byte on line ${line}`);
    }
    // Without `stream`, some versions of Node read this as Latin-1 and lose the dashes.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}
