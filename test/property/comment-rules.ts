// Says where each comment must be after an edit. The first rule that applies to a comment names its destination, or
// the few between which the manual does not choose.

import { FREE_RULES } from "./free-comments.js";
import { OWNED_RULES } from "./owned-comments.js";

function describe(comment) {
  if (comment === undefined) return "gone";
  const { role, item, previous, next, host } = comment;
  const [owner, ...around] = [item, previous, next, host].map((each) => JSON.stringify(each?.path) ?? "-");
  return item ? `${role} ${owner}` : `free between ${around[0]} and ${around[1]} in ${around[2]}`;
}

/** The comments that an edit has left in a wrong place, each with the `rule` that it breaks and a `message`. */
export function misplacedComments(change) {
  const misplaced = [];
  for (const [name, from] of change.before.owners) {
    const to = change.after.owners.get(name);
    for (const [rule, destinationsOf] of Object.entries(from.item ? OWNED_RULES : FREE_RULES)) {
      const places = destinationsOf(from, change);
      if (!places) continue;
      if (!places.some(({ holds }) => holds(to))) {
        const right = places.map(({ says }) => says).join("; or ");
        const message = `${name} was ${describe(from)}, and is ${describe(to)}. By "${rule}", it should be ${right}`;
        misplaced.push({ from, rule, message });
      }
      break;
    }
  }
  return misplaced;
}
