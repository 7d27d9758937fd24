// Opens a PDF that is encrypted without a password, and saves it under the same key and permissions.
import {
  PDFArray,
  type PDFContext,
  PDFDict,
  PDFDocument,
  PDFHexString,
  PDFName,
  type PDFObject,
  PDFParser,
  PDFRawStream,
  type PDFRef,
  PDFString,
  PDFWriter,
} from "npm:@cantoo/pdf-lib@2.11.1";

type Ciphers = NonNullable<Parameters<typeof PDFParser.forBytesWithOptions>[5]>;

/** How each document was decrypted, and the numbers of the objects that were. */
const decryptions = new WeakMap<Uint8Array, { ciphers: Ciphers; decrypted: Set<number> }>();

// The library can encrypt only with new passwords, and we do not know the owner's. It does not
// export the class that holds the key either, so that is caught on its way to the parser.
const makeParser = PDFParser.forBytesWithOptions;
PDFParser.forBytesWithOptions = (...args) => {
  const [bytes, ciphers] = [args[0], args[5]];
  if (ciphers) {
    const decrypted = new Set<number>();
    decryptions.set(bytes, { ciphers, decrypted });
    args[5] = Object.assign(Object.create(ciphers), {
      createCipherTransform: (number: number, generation: number) => {
        decrypted.add(number);
        return ciphers.createCipherTransform(number, generation);
      },
    });
  }
  return makeParser(...args);
};

const textOf = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
const bytesOf = (text: string): Uint8Array => Uint8Array.from(text, (c) => c.charCodeAt(0));
const hexOf = (text: string): string =>
  Array.from(bytesOf(text), (byte) => byte.toString(16).padStart(2, "0")).join("");

/** Replaces each string in an object, in place. Returns the object, or a string's replacement. */
function withStrings(
  object: PDFObject,
  replace: (string: PDFString | PDFHexString) => PDFObject,
): PDFObject {
  if (object instanceof PDFString || object instanceof PDFHexString) return replace(object);
  if (object instanceof PDFArray) {
    object.asArray().forEach((item, k) => object.set(k, withStrings(item, replace)));
  } else if (object instanceof PDFDict) {
    for (const [key, value] of object.entries()) object.set(key, withStrings(value, replace));
  }
  return object;
}

const isIndex = (object?: PDFObject): boolean =>
  object instanceof PDFRawStream &&
  ["/XRef", "/ObjStm"].includes(String(object.dict.get(PDFName.of("Type"))));

/** Encrypts every object again. `source` is the same document, parsed without decrypting it. */
function encrypt(context: PDFContext, source: PDFContext, ciphers: Ciphers): void {
  // The library encrypts only strings, so streams get a copy whose cipher for strings is theirs.
  const forStreams: Ciphers = Object.assign(Object.create(ciphers), { strf: ciphers.stmf });
  const encrypted = (own: Ciphers, ref: PDFRef, bytes: Uint8Array): string =>
    own.createCipherTransform(ref.objectNumber, ref.generationNumber).encryptString(textOf(bytes));
  for (const [ref, object] of context.enumerateIndirectObjects()) {
    const original = source.lookup(ref);
    if (isIndex(object) || isIndex(original)) context.delete(ref);
    else if (original instanceof PDFRawStream || ref === source.trailerInfo.Encrypt) {
      // An object's key depends only on its number, which has not changed.
      context.assign(ref, original!);
    } else if (object instanceof PDFRawStream) {
      object.updateContents(bytesOf(encrypted(forStreams, ref, object.contents)));
    } else {
      context.assign(
        ref,
        withStrings(
          object,
          (one) => PDFHexString.of(hexOf(encrypted(ciphers, ref, one.asBytes()))),
        ),
      );
    }
  }
  context.trailerInfo = source.trailerInfo;
}

/** A PDF to edit, with the way to save it. The streams that it has must not be edited. */
export async function openPdf(
  bytes: Uint8Array,
): Promise<{ document: PDFDocument; save: () => Promise<Uint8Array> }> {
  const document = await PDFDocument.load(bytes, { updateMetadata: false, password: "" });
  const options = { addDefaultPage: false, updateFieldAppearances: false };
  const [decryption, { context }] = [decryptions.get(bytes), document];
  if (!decryption) return { document, save: () => document.save(options) };
  const source = await makeParser(bytes).parseDocument();
  context.largestObjectNumber = Math.max(context.largestObjectNumber, source.largestObjectNumber);
  // The library does not escape what it decrypts, so it would misread a backslash there.
  const exact = (one: PDFString | PDFHexString): PDFObject =>
    one instanceof PDFString ? PDFHexString.of(hexOf(one.asString())) : one;
  for (const [ref, object] of context.enumerateIndirectObjects()) {
    if (!decryption.decrypted.has(ref.objectNumber)) continue;
    context.assign(ref, withStrings(object, exact));
  }
  const save = (): Promise<Uint8Array> => {
    encrypt(context, source, decryption.ciphers);
    return PDFWriter.forContext(context, Infinity).serializeToBuffer();
  };
  return { document, save };
}
