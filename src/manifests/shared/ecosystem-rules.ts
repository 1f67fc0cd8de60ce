// What the shared code has to know of an ecosystem.

import type { TomlDocument } from "../../index.js";
import type { EffectiveDependency } from "./effective-view.js";
import type { DataFile, FileSet } from "./file-set.js";

/** A package of either ecosystem. */
export interface NamedPackage {
  readonly name: string;
  readonly version: string | undefined;
}

/** Something for which the tool would reject a workspace. */
export interface ToolProblem {
  /** The same for the same problem before and after an edit. */
  readonly id: string;
  readonly toError: () => Error;
}

/** Something that the tool would take, and that is unlikely to be meant. */
export interface ToolWarning {
  /** The same for the same warning before and after an edit. */
  readonly id: string;
  readonly toNote: () => string;
}

/** How one ecosystem's workspaces are read and checked. A model and its packages never change. */
export interface EcosystemRules<Model, Package extends NamedPackage> {
  discover(files: FileSet, path: string): Promise<Model>;
  /**
   * The model after edits of some documents, with the same objects for all other packages; `undefined` if the edits
   * may concern those too, so that it has to be discovered again.
   */
  refresh(model: Model, edited: ReadonlySet<TomlDocument>): Model | undefined;
  /** The form in which names compare. */
  fold(name: string): string;
  rootOf(model: Model): DataFile;
  membersOf(model: Model): readonly Package[];
  /** The members, and a root that has dependencies without being one. */
  ownersOf(model: Model): readonly Package[];
  fileOf(owner: Package): DataFile;
  viewOf(model: Model, owner: Package): readonly EffectiveDependency[];
  /** The problems in some packages. Of those between packages, it need only find the ones about `names`, folded. */
  problemsIn(model: Model, owners: readonly Package[], names: ReadonlySet<string>): ToolProblem[];
  /** Likewise. */
  warningsIn(model: Model, owners: readonly Package[], names: ReadonlySet<string>): ToolWarning[];
  /** The keys of the tables in a manifest that other tools own. */
  unreadTablesOf(file: DataFile): readonly (readonly string[])[];
}
