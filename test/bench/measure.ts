import { spawnSync } from 'node:child_process';

export const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];
export const median = (values: number[]) => percentile(values, 0.5);

export function elapsed(work: () => unknown) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Milliseconds per call of each contender: the median of rounds that take turns, after one to warm up. */
export function race(contenders: Record<string, (index: number) => unknown>, roundMs = 400) {
  let index = 0;
  const round = (work) => {
    const [start, first] = [performance.now(), index];
    while (performance.now() - start < roundMs) for (let call = 0; call < 20; call++) work(index++);
    return (performance.now() - start) / (index - first);
  };
  const rounds = Array.from({ length: 6 }, () => Object.values(contenders).map(round)).slice(1);
  return Object.fromEntries(
    Object.keys(contenders).map((name, column) => [name, median(rounds.map((times) => times[column]))]),
  );
}

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("maxRSS",process.resourceUsage().maxRSS))';

/** A whole Node process: its time, peak memory and output. */
export function runNode(args: string[], options = {}) {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    encoding: 'utf8',
    maxBuffer: 1e9,
    ...options,
  });
  return { ms: performance.now() - start, megabytes: Number(/maxRSS (\d+)/.exec(stderr)?.[1]) / 1024, stdout, stderr };
}

export const time = (ms: number) =>
  ms < 1
    ? `${(ms * 1000).toPrecision(3)} µs`
    : ms < 1000
      ? `${ms.toPrecision(3)} ms`
      : `${(ms / 1000).toPrecision(3)} s`;

export function target(what: string, figure: number, relation: '≥' | '≤', bound: number, detail: string) {
  const holds = relation === '≥' ? figure >= bound : figure <= bound;
  if (!holds) process.exitCode = 1;
  console.log(
    `${holds ? 'ok  ' : 'MISS'} ${what}: ${Number(figure.toPrecision(3))} (target ${relation} ${bound}); ${detail}`,
  );
}
