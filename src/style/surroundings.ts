import { isEntryLike } from "../tree/navigate.js";
import type { Table } from "../tree/nodes.js";
import type { Spot } from "../tree/spot.js";
import type { Settings } from "../values/options.js";
import { branchesOf, itemsAround, kinOf, someMembers } from "./neighbours.js";
import type { Surroundings } from "./tables.js";

/** The surroundings of a key that would, as an entry, stand at `spot`. */
export function surroundingsOf(table: Table, key: string, spot: Spot | undefined, settings: Settings): Surroundings {
  const entries = spot ? branchesOf(table, itemsAround(spot)) : [];
  const sections = table.form === "inline" ? [] : someMembers(table).filter((member) => !isEntryLike(member));
  const twins = kinOf(table, settings).flatMap((kin) => kin.members.get(key) ?? []);
  return { parent: table, siblings: [...entries, ...sections.reverse()], twins };
}
