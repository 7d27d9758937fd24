// Checks manuscripts side by side, each in a worker. This module is the workers' script too.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { type Request, type Verified, verified } from "./verified.ts";

/** A worker is replaced after so many papers, for pdf.js and the engine keep half a megabyte of each. */
const PAPERS_OF_A_WORKER = 35;
/** From 2,048 on, the engine lets the heap grow fourfold between collections, and below it twofold. */
const HEAP_MB = 2000;

if (!isMainThread) {
  // Left to itself, the engine lets one paper's garbage pile on the next one's.
  setFlagsFromString("--expose-gc");
  const collect: (() => void) | undefined = runInNewContext("globalThis.gc");
  parentPort!.on("message", async (request: Request) => {
    parentPort!.postMessage(await verified(request));
    collect?.();
  });
}

/** The result of each request, in their order. One that ends its worker has that as its error. */
export function inWorkers(
  requests: readonly Request[],
  count: number,
  onDone: () => void,
  script: URL = new URL(import.meta.url),
): Promise<Verified>[] {
  const settle = new Map<number, (found: Verified) => void>();
  const results = requests.map((_, k) =>
    new Promise<Verified>((resolve) => settle.set(k, resolve))
  );
  let next = 0;
  function work(): void {
    if (next >= requests.length) return;
    const worker = new Worker(script, { resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } });
    let [own, done, isOver] = [0, 0, false];
    const take = (): void => worker.postMessage(requests[own = next++]);
    const finish = (found: Verified, isLast: boolean): void => {
      if (isOver) return;
      settle.get(own)?.(found);
      // It would keep the result alive.
      settle.delete(own);
      onDone();
      if (!isLast && ++done < PAPERS_OF_A_WORKER && next < requests.length) return take();
      isOver = true;
      worker.terminate();
      work();
    };
    const fail = (cause: string): void => {
      const { name } = requests[own];
      finish({ name, results: [], error: `${name}: its check was ended: ${cause}.` }, true);
    };
    worker.on("message", (found: Verified) => finish(found, false));
    worker.on("error", ({ message }: Error) => fail(message.split("\n")[0].replace(/\.$/, "")));
    worker.on("exit", () => fail("the worker stopped"));
    take();
  }
  for (let k = 0; k < count; k++) work();
  return results;
}
