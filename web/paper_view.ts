import { type Html, markup } from "../reports/html.ts";
import { markedPaper } from "../reports/paper/marked_paper.ts";
import type { ShownPaper } from "./outcome.ts";
import { nodesOf } from "./results.ts";

interface Listeners {
  /** Told of each keystroke in a field. */
  readonly onValue: (paper: string, key: string, text: string) => void;
  /** Told of Enter, and of leaving a field. */
  readonly onDone: () => void;
  /** Told when the marks are others. */
  readonly onReplaced: () => void;
}

type Input = HTMLInputElement | HTMLTextAreaElement;
const FIELDS = "[data-key]";

const paperOf = (input: Element): number =>
  Number(input.closest<HTMLElement>(".marked")!.dataset.paper);
/** The id of the remark or the folded part that holds an element. */
const idOf = (element: Element): string => element.closest(".remark, .part")!.id;

/** Shows the marked papers, and tells of what is typed in their fields. */
export class PaperView {
  readonly #root: HTMLElement;
  readonly #onReplaced: () => void;
  #last = "";
  #names: string[] = [];

  constructor(root: HTMLElement, { onValue, onDone, onReplaced }: Listeners) {
    [this.#root, this.#onReplaced] = [root, onReplaced];
    root.addEventListener("click", (event) => this.#addLines(event));
    root.addEventListener("click", ({ target }) => {
      const { dataset: { offer }, parentElement } = target as HTMLElement;
      const field = offer && parentElement!.querySelector("input");
      if (!field) return;
      field.value = offer;
      for (const type of ["input", "change"]) {
        field.dispatchEvent(new Event(type, { bubbles: true }));
      }
    });
    root.addEventListener("input", ({ target }) => {
      const input = target as Input;
      onValue(this.#names[paperOf(input)], input.dataset.key!, input.value);
    });
    root.addEventListener("keydown", ({ key }) => key === "Enter" && onDone());
    root.addEventListener("change", onDone);
  }

  #each<T extends HTMLElement>(selector: string): T[] {
    return [...this.#root.querySelectorAll<T>(selector)];
  }

  /** Adds a printed system to the field of equations, as if it had been typed. */
  #addLines({ target }: Event): void {
    const button = (target as Element).closest<HTMLElement>("[data-lines]");
    if (!button) return;
    const field = button.closest("details")!.querySelector("textarea")!;
    const { lines = "" } = button.dataset;
    if (!field.value.includes(lines)) field.value = `${field.value.trim()}\n\n${lines}`.trim();
    field.focus();
    field.setSelectionRange(field.value.indexOf(lines), field.value.indexOf(lines));
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  clear(): void {
    this.#last = "";
    this.#root.replaceChildren();
  }

  /** What was unfolded, scrolled to or typed in stays so. */
  show(papers: readonly ShownPaper[], isBusy: boolean): void {
    const html = markup`${
      papers.map(({ coverage, fields }, k) =>
        markedPaper(coverage, k, fields?.map(({ key }) => key))
      )
    }`;
    const [isNew, restoreFocus] = [html.text !== this.#last, this.#focusKeeper()];
    if (isNew) this.#replace(html);
    this.#names = papers.map(({ coverage }) => coverage.name);
    this.#fill(papers, isBusy);
    if (isNew) restoreFocus();
  }

  #replace(html: Html): void {
    const unfolded = new Map(
      this.#each<HTMLDetailsElement>("details").map((one) => [idOf(one), one.open]),
    );
    const panes = (): HTMLElement[] => [this.#root, ...this.#each("aside, .sheets")];
    const scrolled = panes().map(({ scrollLeft, scrollTop }) => [scrollLeft, scrollTop]);
    this.#last = html.text;
    this.#root.replaceChildren(nodesOf(html));
    for (const one of this.#each<HTMLDetailsElement>("details")) {
      one.open = unfolded.get(idOf(one)) ?? one.open;
    }
    panes().forEach((pane, k) => [pane.scrollLeft, pane.scrollTop] = scrolled[k] ?? [0, 0]);
    this.#onReplaced();
  }

  #fill(papers: readonly ShownPaper[], isBusy: boolean): void {
    for (const input of this.#each<Input>(FIELDS)) {
      const { typed = input.defaultValue, problem, isPending } =
        papers[paperOf(input)].fields?.find(({ key }) => key === input.dataset.key) ?? {};
      if (input.value !== typed) input.value = typed;
      const why = problem ?? (isPending && !isBusy ? "the paper was not read again." : undefined);
      input.closest(".field")!.querySelector(".unused")!.textContent = why
        ? `Not in use: ${why}`
        : "";
    }
  }

  /** Gives a way to put the cursor back in a field. If its remark is gone, another field for that value takes it. */
  #focusKeeper(): () => void {
    const old = document.activeElement as Input | null;
    if (!old?.matches(FIELDS) || !this.#root.contains(old)) return () => {};
    const { selectionStart, selectionEnd, scrollLeft, scrollTop, value, dataset: { key } } = old;
    const [paper, part, top] = [paperOf(old), idOf(old), old.getBoundingClientRect().top];
    return () => {
      const alike = this.#each<Input>(FIELDS).filter((one) =>
        one.dataset.key === key && paperOf(one) === paper
      );
      const input = alike.find((one) => idOf(one) === part) ??
        alike.find((one) => !one.closest(".remark")) ?? alike[0];
      if (!input) return;
      input.closest("details")!.open = true;
      input.focus({ preventScroll: true });
      if (input.value === value) input.setSelectionRange(selectionStart, selectionEnd);
      else input.select();
      [input.scrollLeft, input.scrollTop] = [scrollLeft, scrollTop];
      // New findings above the field must not push it out of sight.
      input.closest("aside")!.scrollTop += input.getBoundingClientRect().top - top;
    };
  }
}
