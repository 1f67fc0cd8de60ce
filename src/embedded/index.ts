export { type EmbeddedOptions, editEmbedded } from "./edit-embedded.js";
export type { EmbeddingHost } from "./hosts.js";
