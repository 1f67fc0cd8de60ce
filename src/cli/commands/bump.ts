import { existsSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { Command } from "commander";
import type { VersionChange } from "../../cargo/workspace.js";
import { editAll } from "../batch.js";
import type { BumpFlags } from "../bump-plan.js";
import { open } from "../files.js";
import { choiceOption, listOption, plainCommand, withReportFlags } from "../flags.js";
import { Exit, note } from "../output.js";
import { UsageError } from "../usage.js";

const MANIFESTS = ["Cargo.toml", "pyproject.toml"];

/** `bump VERSION [MANIFEST]` */
export function defineBump(program: Command): void {
  withReportFlags(
    plainCommand(program, {
      usage: "bump <version> [manifest]",
      about: "set the version of a Cargo workspace or a Python project",
      example: "minor --dry-run",
    }),
  )
    .addOption(listOption("--package <name>", "move only this package"))
    .addOption(
      choiceOption("--dependents <policy>", "which requirements move: all, or those that would break", [
        "upgrade",
        "fix",
      ]),
    )
    .addHelpText("after", "\nThe version may also be major, minor or patch.")
    .action((version: string, manifest: string | undefined, flags: BumpFlags) => bump(version, manifest ?? ".", flags));
}

async function bump(version: string, given: string, flags: BumpFlags): Promise<void> {
  if (version.endsWith(".toml"))
    throw new UsageError(`the version comes before the manifest, and '${version}' is none`);
  const manifest = manifestAt(given);
  const isCargo = await isCargoManifest(manifest, flags);
  const plan = isCargo
    ? await (await import("../bump-cargo.js")).planCargoBump(manifest, version, flags)
    : await (await import("../bump-python.js")).planPythonBump(manifest, version, flags);
  let changes: readonly VersionChange[] = [];
  await editAll(plan.files, flags, {
    editTogether(documents) {
      changes = plan.apply(documents);
    },
  });
  if (process.exitCode !== Exit.Error) for (const { name, from, to } of changes) note(`${name} ${from} -> ${to}`);
}

function manifestAt(path: string): string {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path;
  const [manifest, other] = MANIFESTS.map((name) => join(path, name)).filter((each) => existsSync(each));
  const folder = path === "." ? "the working directory" : path;
  if (manifest === undefined) throw new UsageError(`there is no ${MANIFESTS.join(" or ")} in ${folder}`);
  if (other)
    throw new UsageError(`${folder} has both ${MANIFESTS.join(" and ")}. Name the one to bump, after the version.`);
  return manifest;
}

async function isCargoManifest(path: string, flags: BumpFlags): Promise<boolean> {
  if (MANIFESTS.includes(basename(path))) return basename(path) === MANIFESTS[0];
  const document = await open(path, flags);
  return document.has("package.name") || document.has("workspace");
}
