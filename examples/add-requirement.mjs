// Adds a requirement to a pyproject.toml, or replaces the one for the same package.
// REQUIREMENT="httpx>=0.28" tomlwright run add-requirement.mjs pyproject.toml

// Python compares package names without regard to case, or to which of - _ . they use.
const nameOf = (requirement) =>
  /^[\w.-]*/
    .exec(requirement)[0]
    .toLowerCase()
    .replace(/[-_.]+/g, "-");

export default function addRequirement(doc) {
  const requirement = process.env.REQUIREMENT;
  if (!requirement) throw new Error("Set REQUIREMENT, for example to httpx>=0.28.");

  const path = ["project", "dependencies"];
  const names = doc.getOr(path, []).map(nameOf);
  const name = nameOf(requirement);
  const isSorted = names.every((other, index) => index === 0 || names[index - 1] <= other);
  const next = isSorted ? names.findIndex((other) => other > name) : -1;

  if (names.includes(name)) doc.set([...path, names.indexOf(name)], requirement);
  else if (next >= 0) doc.insert(path, next, requirement);
  else doc.append(path, requirement);
}
