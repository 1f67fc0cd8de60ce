import type { TomlDocument } from "../index.js";
import { checkDocument, refusal } from "../manifest/arguments.js";
import { entriesFor } from "./entries.js";
import { isName } from "./pep508.js";
import { checkRequirementPlace, type Holder, holdersOf, type RequirementPlace } from "./places.js";
import { removeFromPoetry } from "./poetry.js";
import { listedRequirements } from "./requirements.js";

/**
 * Removes every entry for a package from the project, an extra or a group. Says whether there was one.
 * @throws {@link TomlError} for a list that is dynamic; the document is then as it was
 */
export function removeRequirement(document: TomlDocument, name: string, place: RequirementPlace = {}): boolean {
  checkDocument(document);
  if (!isName(name))
    throw refusal(
      `${JSON.stringify(name)} is not the name of a package`,
      "Give the name alone, without extras or versions.",
    );
  checkRequirementPlace(place);
  const removeFrom = (holder: Holder): boolean => {
    if (holder.kind === "poetry") return removeFromPoetry(document, holder, name);
    const entries = entriesFor(listedRequirements(document, holder.path), name);
    for (const { node } of entries) document.delete(node);
    return entries.length > 0;
  };
  return document.transaction(() => holdersOf(document, place).map(removeFrom).includes(true), {
    conventions: "pyproject",
  });
}
