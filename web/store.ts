/// <reference lib="dom" />
// Keeps each tab's work in the browser, apart from every other tab's. What was typed goes to local
// storage, which is written before a reload can intervene. The files go to IndexedDB, which has room.
import * as idb from "idb-keyval";
import { migrated, readingFile } from "./migrate.ts";
import { isPaper, type KeptFile, newId, type Work } from "./work.ts";

/** The number is that of the format: a page with another format must not read this one. */
const PREFIX = "odecheck-work-2:";
const RELEASED_KEY = "odecheck-workspace-1";
/** In session storage: the key of this tab's work, which so outlasts a reload. */
const OWN_KEY = "odecheck-tab";
/** After a reload, the page before may hold its lock a little longer. */
const LOCK_WAIT = 1500;

export interface Stored extends Omit<Work, "files"> {
  readonly key: string;
  readonly time: number;
  readonly files: readonly Omit<KeptFile, "bytes">[];
}

export interface Restored {
  readonly work: Work;
  /** What the user should be told about it. */
  readonly notes: readonly string[];
}

/** Storage may be switched off, and then throws. */
function attempt<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}

/** The latest first. */
function allStored(): Stored[] {
  const keys = attempt(() => Object.keys(localStorage))?.filter((key) => key.startsWith(PREFIX));
  return (keys ?? []).flatMap((key): Stored[] => {
    const stored = attempt(() => JSON.parse(localStorage.getItem(key)!));
    const isSound = [stored?.files, stored?.edits, stored?.values].every(Array.isArray);
    return isSound ? [{ ...stored, key }] : [];
  }).sort((a, b) => b.time - a.time);
}

/** Gives a way to release the lock, or nothing if another tab has that work open. */
function lock(key: string, wait = 0): Promise<(() => void) | undefined> {
  const options = wait > 0 ? { signal: AbortSignal.timeout(wait) } : { ifAvailable: true };
  // Plain HTTP has no locks. There a tab trusts only its own key.
  if (!navigator.locks) return Promise.resolve(wait > 0 ? () => {} : undefined);
  return new Promise((resolve) => {
    navigator.locks.request(
      key,
      options,
      (held) => held ? new Promise<void>((release) => resolve(release)) : resolve(undefined),
    ).catch(() => resolve(undefined));
  });
}

export class Store {
  readonly #database = attempt(() => idb.createStore("odecheck", "files"));
  #key = "";
  #release?: () => void;
  /** The files that were last sent to the database, and the end of that. */
  #files?: Work["files"];
  #written = Promise.resolve(true);

  /** Unset while the page shows only the example that it starts on. */
  get hasWork(): boolean {
    return attempt(() => localStorage.getItem(this.#key)) !== null;
  }

  /** The work of other tabs, open or closed. */
  get others(): Stored[] {
    return allStored().filter(({ key }) => key !== this.#key);
  }

  #own(key: string, release?: () => void): void {
    this.#release?.();
    [this.#key, this.#release, this.#files] = [key, release, undefined];
    attempt(() => sessionStorage.setItem(OWN_KEY, key));
  }

  async #startAfresh(): Promise<void> {
    const key = PREFIX + newId();
    this.#own(key, await lock(key));
  }

  /** This tab's work from before a reload, or else the latest. */
  async restore(): Promise<Restored | undefined> {
    const own = attempt(() => sessionStorage.getItem(OWN_KEY));
    await this.#startAfresh();
    const released = attempt(() => migrated(localStorage.getItem(RELEASED_KEY)!));
    if (released) {
      if (await this.keep(released)) localStorage.removeItem(RELEASED_KEY);
      return { work: released, notes: [] };
    }
    const all = allStored();
    const stored = all.find(({ key }) => key === own) ?? all[0];
    return stored && this.take(stored, stored.key === own ? LOCK_WAIT : 0);
  }

  /** Makes stored work this tab's. If another tab has it open, this one gets a copy. */
  async take({ key, files, edits, values }: Stored, wait = 0): Promise<Restored> {
    const release = await lock(key, wait);
    if (release) this.#own(key, release);
    else await this.#startAfresh();
    const contents = await this.#contentsOf(files);
    const lost = files.filter((file, k) => !contents[k] && !isPaper(file));
    const found = files.flatMap((file, k) =>
      contents[k]
        ? { ...file, bytes: contents[k] }
        : isPaper(file)
        ? readingFile({ name: file.name, headline: "The file is not open." })
        : []
    );
    return {
      work: { files: found, edits, values },
      notes: [
        ...release
          ? []
          : ["This is a copy of the work in another tab. Each tab keeps its own changes."],
        ...lost.map(({ name }) => `${name} is not kept in this browser. Open it again.`),
      ],
    };
  }

  async #contentsOf(files: Stored["files"]): Promise<(Uint8Array | undefined)[]> {
    try {
      return await idb.getMany(files.map(({ id }) => id), this.#database);
    } catch {
      return [];
    }
  }

  /** Says whether it could. */
  keep(work: Work): Promise<boolean> {
    const files = work.files.map(({ id, name, role }) => ({ id, name, role }));
    try {
      localStorage.setItem(this.#key, JSON.stringify({ ...work, files, time: Date.now() }));
    } catch {
      return Promise.resolve(false);
    }
    return work.files === this.#files ? this.#written : this.#write(work.files);
  }

  /** Adds the files that the database lacks, and removes those that no work names. */
  #write(files: Work["files"]): Promise<boolean> {
    this.#files = files;
    return this.#written = this.#written.then(async () => {
      const present = await idb.keys<string>(this.#database);
      const named = new Set(allStored().flatMap(({ files }) => files.map(({ id }) => id)));
      await idb.delMany(present.filter((id) => !named.has(id)), this.#database);
      const missing = files.filter(({ id }) => !present.includes(id));
      await idb.setMany(missing.map(({ id, bytes }) => [id, bytes]), this.#database);
      return true;
    }).catch(() => false);
  }

  /** The work that no open tab has. */
  async closed(): Promise<Stored[]> {
    const { held = [] } = await navigator.locks?.query().catch(() => undefined) ?? {};
    return this.others.filter(({ key }) => !held.some(({ name }) => name === key));
  }

  /** Removes this tab's work and these others, with their files. */
  async clear(others: readonly Stored[]): Promise<void> {
    for (const key of [this.#key, RELEASED_KEY, ...others.map(({ key }) => key)]) {
      attempt(() => localStorage.removeItem(key));
    }
    await this.#write([]);
  }
}
