// What an operation on a workspace reports.

/** A package whose version changed. */
export interface VersionChange {
  readonly name: string;
  readonly from: string;
  readonly to: string;
}

/** A dependency that its tool sees otherwise after an operation. */
export interface DependencyChange {
  /** The package that has it. */
  readonly package: string;
  readonly name: string;
  /** The path of its table or its list, such as `dev-dependencies` or `project.dependencies`. */
  readonly list: string;
  /** The requirement's text; `null` for a new one. It equals `to` if something else changed, such as a feature. */
  readonly from: string | null;
  /** `null` for one that is gone. */
  readonly to: string | null;
}

/** A dependency that was asked for, and left as it is. */
export interface SkippedDependency {
  /** The package that has it. */
  readonly package: string;
  readonly name: string;
  readonly reason: string;
}

/** What an operation on a workspace did, beyond its edits. */
export interface WorkspaceResult {
  /** The packages whose version moved. */
  readonly versions: VersionChange[];
  /** The dependencies that changed, in every package that has or inherits them. */
  readonly changes: DependencyChange[];
  /** What was passed over, and why. */
  readonly skipped: SkippedDependency[];
  /** What the user should know or do next, such as to update a lock file; a line each. */
  readonly notes: string[];
}

/** The reason for an `add` that changes no text. */
export const ALREADY_THERE = "it is there already, with all that was asked for";

/** The reason for a requirement that `upgrade` leaves. */
export function reasonToStay(requirement: string, version: string, isAdmitted: boolean): string {
  return isAdmitted ? `"${requirement}" admits ${version} already` : `"${requirement}" is higher than ${version}`;
}
