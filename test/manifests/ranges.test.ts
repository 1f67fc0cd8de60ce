import { loadWorkspace } from "tomlwright/cargo";
import { loadProject } from "tomlwright/pyproject";
import { describe, expect, it } from "vitest";
import { crate, deps } from "../support/cargo.js";
import { memoryFiles } from "../support/memory-files.js";
import { poetry, project } from "../support/pyproject.js";

const STRATEGIES = [undefined, "increase", "increase-if-necessary", "widen"];
const [STAYS, REFUSED] = ["stays", "refused"];

/** What each strategy makes of one requirement. */
async function outcomesOf(load, files, version) {
  const outcomes = [];
  let advice = null;
  for (const strategy of STRATEGIES) {
    const workspace = await load(memoryFiles(files));
    const result = await workspace.upgrade(`ant@${version}`, { strategy }).catch((error) => ({ error }));
    if (!strategy) advice = result.error?.hint;
    if (strategy === "increase" && advice) expect(advice.includes("--strategy")).toBe(!result.error);
    if (!result.error) expect(result.changes.length + result.skipped.length).toBe(1);
    outcomes.push(result.error ? REFUSED : (result.changes[0]?.to.replace(/^ant/, "") ?? STAYS));
  }
  return outcomes;
}

describe("a strategy moves", () => {
  it.each([
    [">=2.0.2,<3", "2.5.0", ">=2.5.0,<3", ">=2.5.0,<3", STAYS, STAYS],
    [">=2.0.2,<3", "3.2.1", REFUSED, ">=3.2.1,<4", ">=3.2.1,<4", ">=2.0.2,<4"],
    [">=0.20.3,<0.25.0", "0.25.1", REFUSED, ">=0.25.1,<0.26.0", ">=0.25.1,<0.26.0", ">=0.20.3,<0.26.0"],
    ["<2.0.0a0", "2.1", REFUSED, "<3.0.0a0", "<3.0.0a0", "<3.0.0a0"],
    [">=1,!=1.5", "1.5", REFUSED, REFUSED, REFUSED, REFUSED],
    ["~=1.4", "1.5.2", "~=1.5", "~=1.5", STAYS, STAYS],
    ["~=1.4.0", "2", "~=2.0.0", "~=2.0.0", "~=2.0.0", ">=1.4.0,<2.1.0"],
    ["~=1.4", "2.0.0rc1", "~=2.0rc1", "~=2.0rc1", "~=2.0rc1", ">=1.4,<3.0"],
    ["==1.*", "1.5.2", STAYS, STAYS, STAYS, STAYS],
    ["==1.*", "2.1", "==2.*", "==2.*", "==2.*", ">=1,<3"],
    ["==1.2", "1.5", "==1.5", "==1.5", "==1.5", "==1.5"],
    [">=3", "2.0", STAYS, STAYS, STAYS, STAYS],
  ])("Python's %s to %s", async (specifier, version, ...outcomes) =>
    expect(await outcomesOf(loadProject, { "pyproject.toml": project(`ant${specifier}`) }, version)).toEqual(outcomes),
  );

  it.each([
    ["^3.0", "4.1", "^4.1", "^4.1", "^4.1", ">=3.0,<5.0"],
    ["~1", "1.5.2", STAYS, STAYS, STAYS, STAYS],
    ["~1.2", "1.5.2", "~1.5.2", "~1.5.2", "~1.5.2", ">=1.2,<1.6"],
    ["^1.2 || ^2.0", "2.1", "^2.1", "^2.1", STAYS, STAYS],
    ["^1.2 || ^2.0", "1.4", "^1.4 || ^2.0", "^1.4 || ^2.0", STAYS, STAYS],
    ["^1.2 || ^2.0", "3.1", REFUSED, "^3.1", "^3.1", "^1.2 || ^2.0 || ^3.1"],
  ])("Poetry's %s to %s", async (constraint, version, ...outcomes) =>
    expect(await outcomesOf(loadProject, { "pyproject.toml": poetry(`ant = "${constraint}"`) }, version)).toEqual(
      outcomes,
    ),
  );

  it.each([
    [">=2.0.2, <3", "2.5.0", ">=2.5.0, <3", ">=2.5.0, <3", STAYS, STAYS],
    [">=0.20.3, <0.25.0", "0.25.1", REFUSED, ">=0.25.1, <0.26.0", ">=0.25.1, <0.26.0", ">=0.20.3, <0.26.0"],
    ["3.0", "4.1", "4.1", "4.1", "4.1", ">=3.0, <5.0"],
    ["0.3.1", "0.5.2", "0.5.2", "0.5.2", "0.5.2", ">=0.3.1, <0.6.0"],
    ["~1", "1.5.2", STAYS, STAYS, STAYS, STAYS],
    ["~1.2", "2", "~2.0", "~2.0", "~2.0", ">=1.2, <2.1"],
    ["=1.2.0", "1.5.0", "=1.5.0", "=1.5.0", "=1.5.0", "=1.5.0"],
  ])("Cargo's %s to %s", async (requirement, version, ...outcomes) =>
    expect(
      await outcomesOf(loadWorkspace, { "Cargo.toml": crate("app", deps(`ant = "${requirement}"`)) }, version),
    ).toEqual(outcomes),
  );
});
