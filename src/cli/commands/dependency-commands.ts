// The commands on a manifest's dependencies: `add`, `remove` and `upgrade`.

import { resolve } from "node:path";
import type { Command } from "commander";
import type { CargoAddOptions } from "../../manifests/cargo/workspace-add.js";
import type { UpgradeOptions } from "../../manifests/shared/packages.js";
import { UPGRADE_STRATEGIES } from "../../manifests/shared/ranges.js";
import { choiceOption, listOption } from "../flags.js";
import { UsageError } from "../output.js";
import {
  cargoListOptionsOf,
  dependencyCommand,
  type ListFlags,
  listCommand,
  pythonListOptionsOf,
  runOnWorkspace,
} from "../workspace-command.js";

interface AddFlags
  extends ListFlags,
    Pick<
      CargoAddOptions,
      "path" | "git" | "branch" | "tag" | "rev" | "registry" | "rename" | "inherit" | "defaultFeatures"
    > {
  readonly features?: string[];
  readonly comment?: string;
}

const ABOUT_ADDING = `
For Cargo a dependency is NAME or NAME@REQUIREMENT. For Python it is a requirement,
such as "httpx[http2]>=0.28". No registry is asked, so a new crate needs its version.`;

/** `add DEPENDENCY...` */
export function defineAdd(program: Command): void {
  dependencyCommand(program, {
    usage: "add [dependencies...]",
    about: "add or update dependencies of a Cargo package, a Python project or a script",
    example: "serde@1 --features derive",
  })
    .option("--optional [extra]", "for Cargo an optional dependency; for Python a requirement of this extra")
    .option("--no-optional", "Cargo: make it a required dependency")
    .option("--comment <text>", "say why it is there, in a comment above it")
    .addOption(listOption("-F, --features <features>", "Cargo: features to switch on, parted by commas or spaces"))
    .option("--default-features", "Cargo: switch the default features on")
    .option("--no-default-features", "Cargo: switch the default features off")
    .option("--path <folder>", "Cargo: take the package from this folder")
    .option("--git <url>", "Cargo: take the package from this repository")
    .option("--branch <branch>", "Cargo: the branch of the repository")
    .option("--tag <tag>", "Cargo: the tag of the repository")
    .option("--rev <rev>", "Cargo: the commit of the repository")
    .option("--registry <name>", "Cargo: take the package from this registry")
    .option("--rename <key>", "Cargo: the key to use in place of the package's name")
    .option("--inherit", "Cargo: write the source to [workspace.dependencies], and inherit it")
    .addHelpText("after", ABOUT_ADDING)
    .action(add);
}

async function add(given: string[], flags: AddFlags, command: Command): Promise<void> {
  await runOnWorkspace(command, (workspace) => {
    // Cargo's `--optional` takes no value, so what follows it is a dependency.
    const isMisread = workspace.ecosystem === "cargo" && typeof flags.optional === "string";
    const specs = isMisread ? [String(flags.optional), ...given] : given;
    if (specs.length === 0 && flags.path === undefined)
      throw new UsageError("missing required argument 'dependencies'");
    const { git, branch, tag, rev, registry, rename, inherit, defaultFeatures, comment } = flags;
    if (workspace.ecosystem === "python") return workspace.add(specs, { ...pythonListOptionsOf(flags), comment });
    return workspace.add(specs, {
      ...cargoListOptionsOf(flags),
      ...{ git, branch, tag, rev, registry, rename, inherit, defaultFeatures, comment },
      path: flags.path && resolve(flags.path),
      optional: flags.optional === undefined ? undefined : flags.optional !== false,
      features: flags.features?.flatMap((list) => list.split(/[\s,]+/)).filter((feature) => feature !== ""),
    });
  });
}

/** `remove NAME...` */
export function defineRemove(program: Command): void {
  dependencyCommand(program, {
    usage: "remove <names...>",
    about: "remove dependencies, and what only they used",
    example: "mockall --dev",
  })
    .option("--optional <extra>", "Python: a requirement of this extra")
    .action(async (names: string[], flags: ListFlags, command: Command) => {
      await runOnWorkspace(command, (workspace) =>
        workspace.ecosystem === "cargo"
          ? workspace.remove(names, cargoListOptionsOf(flags))
          : workspace.remove(names, pythonListOptionsOf(flags)),
      );
    });
}

type UpgradeFlags = Omit<ListFlags, "package"> & UpgradeOptions;

/** `upgrade NAME@VERSION...` */
export function defineUpgrade(program: Command): void {
  const help = {
    usage: "upgrade <name@version...>",
    about: "raise every requirement on a package in the workspace",
    example: "serde@1.0.200 --dry-run",
  };
  listCommand(program, help)
    .option("--optional <extra>", "Python: a requirement of this extra")
    .addOption(listOption("-p, --package <name>", "raise only this member's requirements"))
    .addOption(choiceOption("--strategy <strategy>", "how a range moves; any of these moves a cap", UPGRADE_STRATEGIES))
    .action(async (specs: string[], flags: UpgradeFlags, command: Command) => {
      const { package: names, strategy, ...list } = flags;
      const kind = flags.dev ? "dev" : flags.build ? "build" : undefined;
      await runOnWorkspace(command, (workspace) =>
        workspace.ecosystem === "cargo"
          ? workspace.upgrade(specs, { kind, package: names, strategy })
          : workspace.upgrade(specs, { ...pythonListOptionsOf(list), package: names, strategy }),
      );
    });
}
