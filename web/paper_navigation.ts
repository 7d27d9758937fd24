// Moving about a marked paper: between a mark and its remark, from finding to finding, and zooming.

const ZOOMS = [0.5, 0.75, 1, 1.25, 1.5, 2, 3];
const FINDINGS = "aside > ol > .remark";

const isTyping = ({ target }: Event): boolean =>
  target instanceof Element && target.closest("input, textarea, select, dialog, #editor") !== null;

function unfold(remark: Element | null): void {
  for (const details of [remark?.closest("details"), remark?.querySelector("details")]) {
    if (details) details.open = true;
  }
}

export class PaperNavigation {
  readonly #root: HTMLElement;
  /** Shows the first line of the chosen mark's remark, which on a phone is far from the mark. */
  readonly #tip: HTMLElement;
  #zoom = ZOOMS.indexOf(1);

  constructor(root: HTMLElement, tip: HTMLElement) {
    [this.#root, this.#tip] = [root, tip];
    root.addEventListener("click", (event) => this.#onClick(event));
    root.addEventListener("focusin", ({ target }) => {
      const sign = (target as Element).closest<HTMLElement>(".sheets a.sign");
      if (sign) this.#chooseMark(this.#byId(sign.dataset.mark)!);
    });
    tip.querySelector("a")!.onclick = (event) => {
      event.preventDefault();
      this.#goToRemark(this.#byId((event.target as HTMLAnchorElement).hash.slice(1)));
    };
    tip.querySelector("button")!.onclick = () => this.forget();
    addEventListener("keydown", (event) => this.#onKey(event));
  }

  /** Goes to the next finding or query, or with -1 to the one before. */
  step(by: 1 | -1): void {
    const all = [...this.#root.querySelectorAll(FINDINGS)];
    const at = all.findIndex(({ classList }) => classList.contains("chosen"));
    const remark = all.at((at < 0 ? Math.min(0, by) : at + by) % all.length);
    if (!remark) return;
    const mark = this.#byId(remark.querySelector("a")?.hash.slice(1));
    if (mark) this.#goToMark(mark);
    else this.#goToRemark(remark);
  }

  /** Zooms in, or with -1 out, and keeps the middle of the view where it is. */
  zoom(by: 1 | -1): void {
    this.#zoom = Math.max(0, Math.min(ZOOMS.length - 1, this.#zoom + by));
    const sheets = [...this.#root.querySelectorAll(".sheets")];
    const middles = sheets.map((one) => [
      (one.scrollLeft + one.clientWidth / 2) / one.scrollWidth,
      (one.scrollTop + one.clientHeight / 2) / one.scrollHeight,
    ]);
    this.#root.style.setProperty("--zoom", String(ZOOMS[this.#zoom]));
    sheets.forEach((one, k) => {
      one.scrollLeft = middles[k][0] * one.scrollWidth - one.clientWidth / 2;
      one.scrollTop = middles[k][1] * one.scrollHeight - one.clientHeight / 2;
    });
  }

  /** Nothing is chosen any more. */
  forget(): void {
    for (const one of this.#root.querySelectorAll(".chosen")) one.classList.remove("chosen");
    this.#tip.hidden = true;
  }

  #byId(id?: string): HTMLElement | null {
    return id ? document.getElementById(id) : null;
  }

  #onKey(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey } = event;
    if (key === "Escape") return this.forget();
    if (ctrlKey || metaKey || altKey || isTyping(event) || !this.#root.checkVisibility()) return;
    const sign = document.activeElement?.closest<HTMLAnchorElement>(".sheets a.sign");
    // Enter on a sign goes on to its remark. A click or a tap leaves the paper in view.
    if (key === "Enter" && sign) this.#goToRemark(this.#byId(sign.hash.slice(1)));
    else if (key === "n" || key === "p") this.step(key === "n" ? 1 : -1);
    else if (key === "+" || key === "=" || key === "-") this.zoom(key === "-" ? -1 : 1);
    else return;
    event.preventDefault();
  }

  #onClick(event: MouseEvent): void {
    const target = event.target as HTMLElement;
    const link = target.closest("a");
    if (!link && target.closest("details:not(.part), summary, label, button, textarea")) return;
    event.preventDefault();
    if (!target.closest(".sheets")) {
      const remark = target.closest(".remark");
      const mark = this.#byId((link ?? remark?.querySelector("a"))?.hash.slice(1));
      if (mark) this.#goToMark(mark, remark);
      return;
    }
    const mark = this.#byId(link?.dataset.mark) ?? target.closest<HTMLElement>("[data-remark]");
    if (mark) this.#chooseMark(mark);
    else this.forget();
  }

  #choose(...elements: (Element | null)[]): void {
    this.forget();
    for (const one of elements) one?.classList.add("chosen");
  }

  #chooseMark(mark: HTMLElement, remark = this.#byId(mark.dataset.remark) as Element | null): void {
    this.#choose(mark, remark);
    if (!mark.dataset.remark) return;
    this.#tip.querySelector("span")!.textContent = mark.getAttribute("title");
    this.#tip.querySelector("a")!.hash = mark.dataset.remark;
    this.#tip.hidden = false;
    if (mark.getBoundingClientRect().bottom > this.#tip.getBoundingClientRect().top) {
      mark.scrollIntoView({ block: "center" });
    }
    // On a phone the list stands above the paper, and unfolding it would push the mark out of view.
    const aside = remark!.closest("aside")!;
    if (getComputedStyle(aside).position !== "sticky") return;
    unfold(remark);
    const [own, view] = [remark!, aside].map((one) => one.getBoundingClientRect());
    if (own.top < view.top || own.bottom > view.bottom) aside.scrollTop += own.top - view.top - 8;
  }

  #goToMark(mark: HTMLElement, remark?: Element | null): void {
    mark.scrollIntoView({ block: "center", inline: "nearest" });
    this.#chooseMark(mark, remark);
  }

  #goToRemark(remark: Element | null): void {
    this.#choose(this.#root.querySelector(".sheets .chosen"), remark);
    unfold(remark);
    remark?.scrollIntoView({ block: "center" });
    remark?.querySelector("a")?.focus({ preventScroll: true });
  }
}
