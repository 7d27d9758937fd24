// A pool of workers that outlives the death of any of them.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { parentPort, Worker } from "node:worker_threads";

/** A worker is replaced after so many papers, for pdf.js and the engine keep half a megabyte of each. */
const PAPERS_OF_A_WORKER = 35;

export interface Pool<Request, Result> {
  /** A module that calls `serve`. */
  readonly script: URL;
  readonly workers: number;
  readonly heapMb: number;
  /** The result of a request whose worker died. */
  readonly failed: (request: Request, cause: string) => Result;
}

/** In a worker: answers each request of the pool. */
export function serve<Request, Result>(answer: (request: Request) => Promise<Result>): void {
  const port = parentPort!;
  // Left to itself, the engine lets one paper's garbage pile on the next one's.
  setFlagsFromString("--expose-gc");
  const collect: (() => void) | undefined = runInNewContext("globalThis.gc");
  port.on("message", async (request: Request) => {
    // When the heap runs out after an `await`, Deno drops the work without an error or an exit.
    // With the port released, nothing is then left to keep the worker alive, and it exits.
    port.unref();
    const result = await answer(request);
    port.ref();
    port.postMessage(result);
    collect?.();
  });
}

/** The result of each request, in their order. */
export function inWorkers<Request, Result>(
  requests: readonly Request[],
  { script, workers, heapMb, failed }: Pool<Request, Result>,
): Promise<Result>[] {
  const settle = new Map<number, (result: Result) => void>();
  const results = requests.map((_, k) => new Promise<Result>((resolve) => settle.set(k, resolve)));
  let next = 0;
  function work(): void {
    if (next >= requests.length) return;
    const worker = new Worker(script, { resourceLimits: { maxOldGenerationSizeMb: heapMb } });
    let [own, done, isOver] = [0, 0, false];
    const take = (): void => worker.postMessage(requests[own = next++]);
    const finish = (result: Result, isLast: boolean): void => {
      if (isOver) return;
      settle.get(own)?.(result);
      // It would keep the result alive.
      settle.delete(own);
      if (!isLast && ++done < PAPERS_OF_A_WORKER && next < requests.length) return take();
      isOver = true;
      worker.terminate();
      work();
    };
    const fail = (cause: string): void => finish(failed(requests[own], cause), true);
    const noMemory = `it needs more than ${heapMb} MB of memory`;
    worker.on("message", (result: Result) => finish(result, false));
    worker.on("error", ({ code, message }: NodeJS.ErrnoException) =>
      fail(
        code === "ERR_WORKER_OUT_OF_MEMORY"
          ? noMemory
          : String(message).split("\n")[0].replace(/\.$/, ""),
      ));
    worker.on("exit", () => fail(`the worker stopped, probably because ${noMemory}`));
    take();
  }
  for (let k = 0; k < workers; k++) work();
  return results;
}
