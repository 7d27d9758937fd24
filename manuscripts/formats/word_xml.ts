import { Unzip, UnzipInflate } from "npm:fflate@0.8.4";
import { SaxesParser } from "npm:saxes@6.0.0";
import { BadDocument, DOCUMENT_LIMITS, type Submission } from "../blocks.ts";

/** An element, named without its prefix unless it is mathematics: `p`, `m:f`. */
export interface XmlNode {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlNode[];
  text: string;
}

/** Deflate unpacks at most a thousandfold, so a piece this small cannot fill the memory. */
const PIECE = 8192;

export const childOf = (node: XmlNode | undefined, name: string): XmlNode | undefined =>
  node?.children.find((child) => child.name === name);

/** The value of a property, as in `rPr`, `vertAlign`. */
export const propertyOf = (node: XmlNode, ...path: string[]): string | undefined =>
  path.reduce(childOf, node)?.attributes.val;

/** Hands on a Word file's text piece by piece. Its pictures are never unpacked. */
function unpack({ name, bytes }: Submission, take: (xml: string) => void): void {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf) {
    throw new BadDocument(
      `${name}: it is locked by a password, or in Word's old format. Save it as a plain .docx.`,
    );
  }
  const decoder = new TextDecoder();
  let [size, isWhole] = [0, false];
  const archive = new Unzip((file) => {
    if (!/^word[\\/]document\d?\.xml$/.test(file.name)) return;
    const check = (bytes: number): void => {
      if (bytes > DOCUMENT_LIMITS.xmlBytes) {
        throw new BadDocument(
          `${name}: its text unpacks to more than the limit of ${
            DOCUMENT_LIMITS.xmlBytes / 2 ** 20
          } MB.`,
        );
      }
    };
    check(file.originalSize ?? 0);
    file.ondata = (error, piece, isLast): void => {
      if (error) throw error;
      check(size += piece.length);
      take(decoder.decode(piece, { stream: !isLast }));
      isWhole = isLast;
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length && !isWhole; at += PIECE) {
    archive.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
  }
  if (!isWhole) throw new Error(size > 0 ? "it ends too soon" : "it holds no Word document");
}

/** Visits each paragraph and table of the body. Only one is in memory at a time. */
export function forEachPart(document: Submission, visit: (part: XmlNode) => void): void {
  const [parser, open] = [new SaxesParser(), [] as XmlNode[]];
  const local = (name: string): string => name.startsWith("m:") ? name : name.replace(/^\w+:/, "");
  let held = 0;
  parser.on("opentag", (tag) => {
    if (open.length === 0 && !/^w:(?:p|tbl)$/.test(tag.name)) return;
    if (open.length > 4 * DOCUMENT_LIMITS.nesting || ++held > 1e6) {
      throw new BadDocument(
        `${document.name}: a paragraph or table is past the limit of size or nesting.`,
      );
    }
    const attributes = Object.fromEntries(
      Object.entries(tag.attributes).map((
        [key, value],
      ) => [key.replace(/^\w+:/, ""), value as string]),
    );
    const node = { name: local(tag.name), attributes, children: [], text: "" };
    open.at(-1)?.children.push(node);
    open.push(node);
  });
  parser.on("text", (text) => {
    if (/^(?:m:)?t$/.test(open.at(-1)?.name ?? "")) open.at(-1)!.text += text;
  });
  parser.on("closetag", () => {
    const node = open.pop();
    if (!node || open.length > 0) return;
    held = 0;
    visit(node);
  });
  try {
    unpack(document, (xml) => parser.write(xml));
    parser.close();
  } catch (error) {
    throw error instanceof BadDocument ? error : new BadDocument(
      `${document.name}: the archive is damaged: ${(error as Error).message.replace(/\.$/, "")}.`,
    );
  }
}
