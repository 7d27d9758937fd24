// pdf.js imports its codecs for fax, JBIG2 and JPEG 2000 images by a computed URL, which no bundler
// can follow. Bitmap fonts need the first. So its URL leads back here, to imports that are literal.

/** The name of the global function that loads a codec. The page calls it in place of `import()`. */
export const CODEC_LOADER = "odecheckImageCodec";

Object.assign(globalThis, {
  [CODEC_LOADER]: (url: string): Promise<unknown> =>
    url.includes("jbig2")
      ? import("npm:pdfjs-dist@6.5.438/wasm/jbig2_nowasm_fallback.js")
      : import("npm:pdfjs-dist@6.5.438/wasm/openjpeg_nowasm_fallback.js"),
});

/** pdf.js appends a file's name, which lands in the comment. */
export const CODEC_URL: string =
  `data:text/javascript,export default (await ${CODEC_LOADER}(import.meta.url)).default;//`;
