// Runs the engine away from the page, so that typing never waits and a run can be stopped.

import { type Job, type ResultOf, runJob } from "./jobs.ts";
import type { Judged } from "./judge.ts";

export type Reply =
  | { readonly task: string; readonly share: number }
  | { readonly part: Judged }
  | { readonly done: ResultOf<Job> };

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const reply = (message: Reply): void => postMessage(message);

const PROGRESS_INTERVAL = 80;
let toldAt = 0;

function onProgress(task: string, share: number): void {
  if (share > 0 && performance.now() - toldAt < PROGRESS_INTERVAL) return;
  toldAt = performance.now();
  reply({ task, share });
}

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  runJob(data, {
    bytesIn: (blob) => new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob)),
    onProgress,
    onPart: (part) => reply({ part }),
  }).then((done) => reply({ done })).catch(reportError);
});
