import { countWhile } from "../../numerics/vectors.ts";
import type { Block, Place } from "../blocks.ts";

/** A text that is put together from pieces, each of which keeps its place. */
export class PlacedText {
  text = "";
  readonly #starts: number[] = [];
  readonly #places: Place[] = [];

  /** The sign of the last script, and where it ends. */
  #script?: { readonly sign: string; readonly end: number };

  /** Adds a subscript or superscript. Editors cut one into several, so those that touch are joined. */
  addScript(sign: string, text: string, place: Place): void {
    if (!text.trim()) return this.add(text, place);
    const goesOn = this.#script?.sign === sign && this.#script.end === this.text.length;
    if (goesOn) this.text = `${this.text.slice(0, -1)}${text.trim()}}`;
    else this.add(`${sign}{${text.trim()}}`, place);
    this.#script = { sign, end: this.text.length };
    if (text.endsWith(" ")) this.add(" ", place);
  }

  add(text: string, place: Place): void {
    const last = this.#places.at(-1);
    if (text !== "" && (last?.line !== place.line || last.file !== place.file)) {
      this.#starts.push(this.text.length);
      this.#places.push(place);
    }
    this.text += text;
  }

  /** Adds a text that starts at a place, and may run over its file's lines. */
  addLines(text: string, { file, line }: Place): void {
    text.split(/(?<=\n)/).forEach((own, k) => this.add(own, { file, line: line + k }));
  }

  readonly placeAt: Block["placeAt"] = (offset) =>
    this.#places[countWhile(this.#starts.length - 1, (k) => this.#starts[k + 1] <= offset)];
}
