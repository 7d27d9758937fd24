// The parts of a Word file, as its archive's directory and its relationships name them.
import { unzipSync } from "npm:fflate@0.8.4/browser";
import { BadDocument, DOCUMENT_LIMITS, type Graphic, type Submission } from "../../blocks.ts";
import { within } from "../latex/files.ts";
import { childOf, treeParser, withoutPrefix, type XmlNode } from "../xml.ts";

const PIECE = 65_536;

/** The value of a property, as in `rPr`, `vertAlign`. */
export const propertyOf = (node: XmlNode, ...path: string[]): string | undefined =>
  path.reduce(childOf, node)?.attributes.val;

/** What a tracked change takes out, what Word keeps only for older programs, and hidden drawings. */
export const isGone = (node: XmlNode): boolean =>
  /^(?:del|moveFrom|Fallback)$/.test(node.name) ||
  /^(?:1|true)$/.test(childOf(node, "docPr")?.attributes.hidden ?? "");

/** The outermost nodes under one whose names match, among those that are not gone. */
export function keptIn(node: XmlNode, pattern: RegExp): XmlNode[] {
  return node.children.flatMap((child) =>
    isGone(child) ? [] : pattern.test(child.name) ? [child] : keptIn(child, pattern)
  );
}

export class Parts {
  readonly #document: Submission;
  readonly main: string;

  constructor(document: Submission) {
    const { name, bytes } = this.#document = document;
    if (bytes[0] === 0xd0 && bytes[1] === 0xcf) {
      throw new BadDocument(
        `${name}: it is locked by a password, or in Word's old format. Save it as a plain .docx.`,
      );
    }
    if (bytes[0] !== 0x50) throw new BadDocument(`${name}: it holds no Word document.`);
    this.main = this.related("", "officeDocument") ?? "word/document.xml";
  }

  /** A picture of the main part, which is unpacked only when it is read. */
  graphic(id: string): Graphic {
    const read = (): Uint8Array => {
      const path = this.related(this.main, "image", id);
      const [bytes] = Object.values(unzipSync(this.#document.bytes, {
        filter: ({ name, originalSize }) =>
          name === path && originalSize <= DOCUMENT_LIMITS.streamBytes,
      }));
      if (!bytes) throw new Error("it is only linked, or is too large");
      return bytes;
    };
    return { name: "in the document", read };
  }

  /** The part that another refers to by a kind of relationship, or by one relationship's id. */
  related(from: string, kind: string, id?: string): string | undefined {
    const folder = from.replace(/[^/]*$/, "");
    let target: string | undefined;
    this.forEach(
      `${folder}_rels/${from.slice(folder.length)}.rels`,
      /^Relationship$/,
      ({ attributes: { Type = "", Target, Id } }) => {
        if (Type.endsWith(`/${kind}`) && Id === (id ?? Id)) target ??= Target;
      },
    );
    return target && within(target[0] === "/" ? target.slice(1) : folder + target);
  }

  /**
   * Visits the outermost elements of a part that have some names, which lack their prefix unless they
   * are mathematics: `p`, `m:f`. Only one is in memory at a time.
   */
  forEach(path: string, names: RegExp, visit: (node: XmlNode) => void): void {
    const { name, bytes } = this.#document;
    const parser = treeParser(
      (one) => names.test(one),
      visit,
      (one) => one.startsWith("m:") ? one : withoutPrefix(one),
    );
    try {
      const [xml] = Object.values(unzipSync(bytes, {
        filter(file): boolean {
          if (file.name.replaceAll("\\", "/").toLowerCase() !== path.toLowerCase()) return false;
          if (file.originalSize <= DOCUMENT_LIMITS.xmlBytes) return true;
          throw new BadDocument(
            `${name}: its text unpacks to more than the limit of ${
              DOCUMENT_LIMITS.xmlBytes / 2 ** 20
            } MB.`,
          );
        },
      }));
      if (!xml && path === this.main) throw new Error("it holds no Word document");
      if (!xml) return;
      const decoder = new TextDecoder(xml[0] === 0xff ? "utf-16le" : "utf-8");
      for (let at = 0; at < xml.length; at += PIECE) {
        parser.write(decoder.decode(xml.subarray(at, at + PIECE), { stream: true }));
      }
      parser.close();
    } catch (error) {
      throw error instanceof BadDocument ? error : new BadDocument(
        `${name}: the archive is damaged: ${(error as Error).message.replace(/\.$/, "")}.`,
      );
    }
  }
}
