export { addRequirement } from "./add.js";
export type { RequirementPlace } from "./places.js";
export { removeRequirement } from "./remove.js";
export { type Requirement, requirements } from "./requirements.js";
export { setVersion } from "./version.js";
