import type { Coverage } from "../reports/coverage.ts";
import { markup } from "../reports/html.ts";
import { markedPaper } from "../reports/paper/marked_paper.ts";
import type { Paper } from "../reports/paper/paper.ts";
import { nodesOf } from "./results.ts";

export interface Shown {
  readonly paper: Paper;
  readonly coverage: Coverage;
}

/** Shows the marked papers, and leads between a mark and its remark. */
export class PaperView {
  readonly #root: HTMLElement;
  #last = "";

  /** `onValue` is told of a value that was typed. */
  constructor(root: HTMLElement, onValue: (paper: number, key: string, value: string) => void) {
    this.#root = root;
    root.addEventListener("click", (event) => this.#onClick(event));
    root.addEventListener("change", ({ target }) => {
      const field = target as HTMLInputElement;
      onValue(
        Number(field.closest<HTMLElement>(".marked")!.dataset.paper),
        field.dataset.key!,
        field.value,
      );
    });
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
  show(all: readonly Shown[], takesValues: boolean): void {
    const html = markup`${
      all.map(({ paper, coverage }, k) =>
        markedPaper(paper, coverage, k, takesValues ? [] : undefined)
      )
    }`;
    if (html.text === this.#last) return;
    this.#last = html.text;
    const each = <T extends HTMLElement>(
      selector: string,
    ): T[] => [...this.#root.querySelectorAll<T>(selector)];
    const titleOf = (part: Element): string =>
      part.firstElementChild!.textContent.replace(/ \(.*/, "");
    const unfolded = each(".part[open]").map(titleOf);
    const [top, tops] = [this.#root.scrollTop, each("aside").map(({ scrollTop }) => scrollTop)];
    const key = (document.activeElement as HTMLElement | null)?.dataset.key;
    this.#root.replaceChildren(nodesOf(html));
    for (const part of each<HTMLDetailsElement>(".part")) {
      part.open ||= unfolded.includes(titleOf(part));
    }
    each("aside").forEach((aside, k) => aside.scrollTop = tops[k] ?? 0);
    this.#root.scrollTop = top;
    (each("input").find((field) => field.dataset.key === key && field.checkVisibility()) ??
      (key ? each("aside a")[0] : undefined))
      ?.focus({ preventScroll: true });
  }
}
