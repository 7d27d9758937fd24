// The directory at the end of a zip file. fflate hides the flag that marks an encrypted entry.

export interface ZipEntry {
  /** As it is stored, with one character for each byte. */
  readonly name: string;
  readonly isLocked: boolean;
}

const [END, ENTRY] = [0x06054b50, 0x02014b50];
const [END_BYTES, ENTRY_BYTES, LONGEST_COMMENT] = [22, 46, 0xffff];

/** The entries of a zip file, or none if its end is missing. */
export function zipDirectory(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [entries, earliest] = [[] as ZipEntry[], bytes.length - END_BYTES - LONGEST_COMMENT];
  let end = bytes.length - END_BYTES;
  while (end >= 0 && view.getUint32(end, true) !== END) if (--end < earliest) return [];
  if (end < 0) return [];
  let at = view.getUint32(end + 16, true);
  // Zip64 keeps the offset in a larger record of the same kind.
  if (at === 0xffffffff && end >= 28) at = view.getUint32(end - 28, true);
  for (
    let count = view.getUint16(end + 10, true);
    count > 0 && at + ENTRY_BYTES <= end && view.getUint32(at, true) === ENTRY;
    count--
  ) {
    const [name, extra, comment] = [28, 30, 32].map((field) => view.getUint16(at + field, true));
    entries.push({
      name: String.fromCharCode(...bytes.subarray(at + ENTRY_BYTES, at + ENTRY_BYTES + name)),
      isLocked: (bytes[at + 8] & 1) === 1,
    });
    at += ENTRY_BYTES + name + extra + comment;
  }
  return entries;
}
