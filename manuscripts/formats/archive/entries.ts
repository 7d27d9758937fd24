// The files in a zip, a tar or a gzip. They are unpacked in memory, and nothing is written.
import { Gunzip, unzipSync } from "npm:fflate@0.8.4/browser";
import { unpackTar } from "npm:modern-tar@0.8.7";
import { BadDocument, DOCUMENT_LIMITS, type Submission } from "../../blocks.ts";
import { within } from "../latex/files.ts";
import { zipDirectory } from "./zip_directory.ts";

/** A file's path and content. It has no content if it was too large to keep. */
export type Entry = readonly [path: string, bytes?: Uint8Array];

const SOURCE = /\.(?:tex|ltx|sty)$/i;
const NEVER_TEXT =
  /\.(?:pdf|png|jpe?g|gif|tiff?|bmp|eps|ps|svg|zip|gz|mp4|mat|docx?|xlsx?|pptx?)$|(?:^|[\\/])(?:__MACOSX[\\/]|\._)|[\\/]$/i;
const MB = 2 ** 20;
const MOST_FILES = 20_000;
/** A tar has no directory, so all of it passes through, whatever is kept. */
const TAR_BYTES = 1024 * MB;
/** Deflate unpacks at most a thousandfold, so a piece this small cannot fill the memory. */
const PIECE = 8192;

function checkLimit(name: string, count: number, limit: number, words = `${limit / MB} MB`): void {
  if (count > limit) {
    throw new BadDocument(`${name}: it unpacks to more than the limit of ${words}.`);
  }
}

/** Chooses the files to unpack: all sources, and small files that a source might include. */
function chooser(name: string, left: Entry[]): (path: string, size: number) => boolean {
  let [files, sourceBytes, otherBytes] = [0, 0, 0];
  return (path, size) => {
    checkLimit(name, ++files, MOST_FILES, `${MOST_FILES} files`);
    if (NEVER_TEXT.test(path)) return false;
    if (SOURCE.test(path)) checkLimit(name, sourceBytes += size, DOCUMENT_LIMITS.streamBytes);
    else if (size <= MB && otherBytes + size <= DOCUMENT_LIMITS.streamBytes) otherBytes += size;
    else return (left.push([path]), false);
    return true;
  };
}

/** Many programs write names in UTF-8 without the flag that says so, and fflate then gives Latin-1. */
const decodedName = (given: string, stored = ""): string =>
  given === stored
    ? new TextDecoder().decode(Uint8Array.from(stored, (byte) => byte.charCodeAt(0)))
    : given;

function zipEntries({ name, bytes }: Submission): Entry[] {
  const [directory, left, paths] = [zipDirectory(bytes), [] as Entry[], new Map<string, string>()];
  const isChosen = chooser(name, left);
  let index = 0;
  const files = unzipSync(bytes, {
    filter(file): boolean {
      const stored = directory[index++];
      const path = decodedName(file.name, stored?.name);
      if (!isChosen(path, file.originalSize)) return false;
      if (stored?.isLocked) throw new BadDocument(`${name}: it has a password. Unpack it first.`);
      if (file.compression !== 0 && file.compression !== 8) {
        throw new BadDocument(
          `${name}: it is packed by a method other than Deflate. Unpack it first.`,
        );
      }
      paths.set(file.name, path);
      return true;
    },
  });
  return [...Array.from(paths, ([given, path]): Entry => [path, files[given]]), ...left];
}

function* gunzipped(bytes: Uint8Array): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const stream = new Gunzip((piece) => void pieces.push(piece));
  for (let at = 0; at < bytes.length; at += PIECE) {
    stream.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
    yield* pieces.splice(0);
  }
}

/** Joins pieces until they are enough, or run out. */
function joinedUpTo(pieces: Iterator<Uint8Array>, enough: number): Uint8Array {
  const taken: Uint8Array[] = [];
  let size = 0;
  for (let piece; size < enough && (piece = pieces.next().value); size += piece.length) {
    taken.push(piece);
  }
  const whole = new Uint8Array(size);
  taken.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

async function tarEntries(name: string, pieces: Iterator<Uint8Array>): Promise<Entry[]> {
  const left: Entry[] = [];
  const isChosen = chooser(name, left);
  let [passed, announced] = [0, 0];
  const stream = new ReadableStream<Uint8Array>({
    pull(controller): void {
      const { done, value } = pieces.next();
      if (done) return controller.close();
      checkLimit(name, passed += value.length, TAR_BYTES);
      controller.enqueue(value);
    },
  });
  const members = await unpackTar(stream, {
    strict: true,
    filter({ name: path, size, type }): boolean {
      checkLimit(name, announced += size, TAR_BYTES);
      return type !== "directory" && isChosen(path, size);
    },
  });
  const contents = new Map(members.map(({ header, data }) => [within(header.name), data]));
  const entries = members.flatMap(
    ({ header: { name: path, type, linkname = "" }, data }): Entry[] => {
      if (type === "file") return [[path, data ?? new Uint8Array()]];
      // A link stands for another file of the archive, and never for one outside it.
      const folder = type === "symlink" ? path.replace(/[^/]*$/, "") : "";
      const target = contents.get(within(folder + linkname) ?? "");
      return target ? [[path, target]] : [];
    },
  );
  return [...entries, ...left];
}

export async function entriesOf(document: Submission): Promise<Entry[]> {
  const { name, bytes } = document;
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) return zipEntries(document);
  const isPacked = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const pieces = (): Iterator<Uint8Array> => isPacked ? gunzipped(bytes) : [bytes].values();
  // Every kind of tar has its checksum here, also those from before the mark "ustar".
  const checksum = String.fromCharCode(...joinedUpTo(pieces(), 156).subarray(148, 156));
  if (/^ *[0-7]+ ?\0/.test(checksum)) {
    return await tarEntries(name, pieces());
  }
  if (!isPacked) throw new Error("it is neither a zip nor a tar file");
  // arXiv packs a paper of one file without a tar.
  const plain = joinedUpTo(pieces(), DOCUMENT_LIMITS.streamBytes + 1);
  checkLimit(name, plain.length, DOCUMENT_LIMITS.streamBytes);
  return [[name.replace(/.*[\\/]|(?:\.tex|\.tar)?\.t?gz$/gi, "") + ".tex", plain]];
}
