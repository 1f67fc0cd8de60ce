import { Session } from "node:inspector/promises";
import { runInThisContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { ROOT, readProjectFile } from "./support/sandbox.js";

/** The source files with a function that runs in the work that `prepare` gives. */
async function filesReachedBy(prepare) {
  const options = {
    absWorkingDir: ROOT,
    entryPoints: ["src/index.ts"],
    bundle: true,
    globalName: "library",
    write: false,
  };
  const code = `(() => {${buildSync(options).outputFiles[0].text}; return library; })()`;
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.startPreciseCoverage", { callCount: true });
  const work = prepare(runInThisContext(code, "bundle"));
  await session.post("Profiler.takePreciseCoverage");
  work();
  const { result } = await session.post("Profiler.takePreciseCoverage");
  session.disconnect();
  const called = result.find(({ url }) => url === "bundle").functions.filter(({ ranges }) => ranges[0].count > 0);
  const fileAt = (offset) =>
    code
      .slice(0, offset)
      .match(/(?<=^ *\/\/ src\/).*\.ts$/gm)
      .at(-1);
  return [...new Set(called.map(({ ranges }) => fileAt(ranges[0].startOffset)))].sort();
}

it("names every file of one `set` on the architecture page, and no other", async () => {
  const reached = await filesReachedBy(({ parseDocument }) => {
    const doc = parseDocument("[deps]\nant = '1'\ncow = '3'\neel = '5'\n");
    return () =>
      expect(doc.set("deps.bee", "2").toString()).toBe("[deps]\nant = '1'\nbee = '2'\ncow = '3'\neel = '5'\n");
  });
  const [trace] = readProjectFile("docs/architecture.md").split("## One edit")[1].split("\n## ");
  expect([...new Set(trace.match(/(?<=`)[\w/-]+\.ts(?=`)/g))].sort()).toEqual(reached);
});
