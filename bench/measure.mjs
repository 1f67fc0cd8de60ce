const WARM_UP_ROUNDS = 4;
const ROUNDS = 21;
const ROUND_MILLISECONDS = 30;
const SLOW_MILLISECONDS = 200;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Joined strings are lazy in V8; reading from one makes it pay for the joining. */
export const settle = (result) => (typeof result === "string" ? result.charCodeAt(result.length >> 1) : result);

function timeOneRound(work) {
  const start = performance.now();
  let calls = 0;
  do {
    settle(work());
    calls++;
  } while (performance.now() - start < ROUND_MILLISECONDS);
  return (performance.now() - start) / calls;
}

/** Median milliseconds per call. The contenders take turns, so that drift in the machine hits all alike. */
export function race(contenders) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    for (const [name, work] of Object.entries(contenders)) {
      // Three rounds are enough of a contender whose every call outlasts the noise.
      const isDone = round >= WARM_UP_ROUNDS + 3 && times[name].at(-1) > SLOW_MILLISECONDS;
      if (!isDone) times[name].push(timeOneRound(work));
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all.slice(WARM_UP_ROUNDS))]));
}

/** Bytes of heap that each result of `make` keeps alive. Needs --expose-gc. */
export function retainedBytes(make, copies = 1) {
  const used = () => {
    for (let pass = 0; pass < 3; pass++) globalThis.gc();
    return process.memoryUsage().heapUsed;
  };
  const before = used();
  const kept = Array.from({ length: copies }, make);
  return (used() - before) / kept.length;
}

export function printTable(title, rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const cell = (value) =>
    typeof value === "number" ? value.toFixed(value >= 100 ? 0 : value >= 10 ? 1 : 2) : (value ?? "-");
  const lines = [columns, ...rows.map((row) => columns.map((column) => cell(row[column])))];
  const widths = columns.map((_, index) => Math.max(...lines.map((line) => line[index].length)));
  console.log(`\n${title}\n`);
  for (const line of lines) {
    console.log(line.map((text, index) => (index ? text.padStart(widths[index]) : text.padEnd(widths[0]))).join("  "));
  }
}
