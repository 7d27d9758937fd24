import { type Html, markup } from "../reports/html.ts";
import { markedPaper } from "../reports/paper/marked_paper.ts";
import type { ShownPaper } from "./outcome.ts";
import { nodesOf } from "./results.ts";

interface Listeners {
  /** Told of each keystroke in a field. */
  readonly onValue: (paper: string, key: string, text: string) => void;
  /** Told of Enter, and of leaving a field. */
  readonly onDone: () => void;
}

const paperOf = (input: Element): number =>
  Number(input.closest<HTMLElement>(".marked")!.dataset.paper);
/** The id of the remark or the folded part that holds an element. */
const idOf = (element: Element): string => element.closest("[id]")!.id;

/** Shows the marked papers, and leads between a mark and its remark. */
export class PaperView {
  readonly #root: HTMLElement;
  #last = "";
  #names: string[] = [];

  constructor(root: HTMLElement, { onValue, onDone }: Listeners) {
    this.#root = root;
    root.addEventListener("click", (event) => this.#onClick(event));
    root.addEventListener("input", ({ target }) => {
      const input = target as HTMLInputElement;
      onValue(this.#names[paperOf(input)], input.dataset.key!, input.value);
    });
    root.addEventListener("keydown", ({ key }) => key === "Enter" && onDone());
    root.addEventListener("change", onDone);
  }

  #each<T extends HTMLElement>(selector: string): T[] {
    return [...this.#root.querySelectorAll<T>(selector)];
  }

  #onClick(event: MouseEvent): void {
    const target = event.target as HTMLElement;
    const link = target.closest("a");
    if (!link && target.closest("details:not(.part), summary, label")) return;
    event.preventDefault();
    const own = target.closest(".remark");
    const id = (link ?? own?.querySelector("a"))?.hash.slice(1) ??
      target.closest<HTMLElement>("[data-remark]")?.dataset.remark;
    const goal = id && document.getElementById(id);
    if (!goal) return;
    const remark = own ?? goal.closest(".remark");
    for (const one of this.#root.querySelectorAll(".chosen")) one.classList.remove("chosen");
    for (const one of [goal, remark]) one?.classList.add("chosen");
    for (const details of [remark?.closest("details"), remark?.querySelector("details")]) {
      if (details) details.open = true;
    }
    goal.scrollIntoView({ block: goal === remark ? "nearest" : "center", inline: "nearest" });
    if (goal === remark) goal.querySelector("a")?.focus({ preventScroll: true });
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
    const [top, tops] = [
      this.#root.scrollTop,
      this.#each("aside").map(({ scrollTop }) => scrollTop),
    ];
    this.#last = html.text;
    this.#root.replaceChildren(nodesOf(html));
    for (const one of this.#each<HTMLDetailsElement>("details")) {
      one.open = unfolded.get(idOf(one)) ?? one.open;
    }
    this.#each("aside").forEach((aside, k) => aside.scrollTop = tops[k] ?? 0);
    this.#root.scrollTop = top;
  }

  #fill(papers: readonly ShownPaper[], isBusy: boolean): void {
    for (const input of this.#each<HTMLInputElement>("input")) {
      const { typed = input.defaultValue, problem, isPending } =
        papers[paperOf(input)].fields?.find(({ key }) => key === input.dataset.key) ?? {};
      if (input.value !== typed) input.value = typed;
      const why = problem ?? (isPending && !isBusy ? "the paper was not read again." : undefined);
      input.closest("li")!.querySelector(".unused")!.textContent = why ? `Not in use: ${why}` : "";
    }
  }

  /** Gives a way to put the cursor back in a field. If its remark is gone, another field for that value takes it. */
  #focusKeeper(): () => void {
    const old = document.activeElement;
    if (!(old instanceof HTMLInputElement) || !this.#root.contains(old)) return () => {};
    const { selectionStart, selectionEnd, value, dataset: { key } } = old;
    const [paper, part, top] = [paperOf(old), idOf(old), old.getBoundingClientRect().top];
    return () => {
      const alike = this.#each<HTMLInputElement>("input").filter((one) =>
        one.dataset.key === key && paperOf(one) === paper
      );
      const input = alike.find((one) => idOf(one) === part) ??
        alike.find((one) => !one.closest(".remark")) ?? alike[0];
      if (!input) return;
      input.closest("details")!.open = true;
      input.focus({ preventScroll: true });
      if (input.value === value) input.setSelectionRange(selectionStart, selectionEnd);
      else input.select();
      // New findings above the field must not push it out of sight.
      input.closest("aside")!.scrollTop += input.getBoundingClientRect().top - top;
    };
  }
}
