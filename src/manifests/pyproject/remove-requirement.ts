import { DOCUMENT, STRING } from "../../base/diagnostics/argument-types.js";
import { checkArgument } from "../../base/diagnostics/arguments.js";
import { publicCall } from "../../base/diagnostics/public-call.js";
import type { TomlDocument } from "../../index.js";
import { editManifest, refusal } from "../shared/calls.js";
import { deleteWithEmptyParents } from "../shared/document-fields.js";
import { listEntriesOf } from "./entries.js";
import {
  checkListOptions,
  type Holder,
  holdersOf,
  POETRY,
  POETRY_MAIN,
  pathByName,
  type RequirementPlace,
} from "./holders.js";
import { isName } from "./pep508.js";
import { removeFromPoetry } from "./poetry.js";
import { allEntriesOf } from "./requirements.js";
import { dropUnusedSources } from "./uv-sources.js";

/**
 * Removes every entry for a package from the project, an extra or a group. With its last use goes its entry in
 * `tool.uv.sources` or in Poetry's table. Says whether there was one.
 * @throws {@link TomlError} for a list that is dynamic; the document is then as it was
 */
export function removeRequirement(document: TomlDocument, name: string, listOptions: RequirementPlace = {}): boolean {
  return publicCall(() => {
    checkArgument("document", document, DOCUMENT);
    checkListOptions(listOptions);
    // The members of a workspace inherit its root's sources, and one document does not show what they use.
    return removeEntries(document, name, listOptions, document.has("tool.uv.workspace"));
  });
}

/** Like {@link removeRequirement}. `isUsedElsewhere` says whether other projects need this one's source of the package. */
export function removeEntries(
  document: TomlDocument,
  name: string,
  listOptions: RequirementPlace,
  isUsedElsewhere: boolean,
): boolean {
  checkArgument("name", name, STRING);
  if (!isName(name))
    throw refusal(
      `${JSON.stringify(name)} is not the name of a package`,
      "Give the name alone, without extras or versions.",
    );
  const removeFrom = (holder: Holder): boolean => {
    if (holder.kind === "poetry") return removeFromPoetry(document, holder, name);
    const entries = listEntriesOf(document, holder.path, name);
    for (const { steps } of entries.toReversed()) document.delete(steps);
    const isMain = holder.detailsPath === POETRY_MAIN;
    const isStillUsed = isMain && allEntriesOf(document, name).some(({ steps }) => steps[0] === "project");
    const details = holder.detailsPath && pathByName(document, holder.detailsPath, name);
    if (entries.length > 0 && details && !isStillUsed && document.has(details))
      deleteWithEmptyParents(document, details, POETRY.length);
    return entries.length > 0;
  };
  return editManifest(document, "pyproject", () => {
    const wasThere = holdersOf(document, listOptions).map(removeFrom).includes(true);
    if (wasThere) dropUnusedSources(document, name, isUsedElsewhere);
    return wasThere;
  });
}
