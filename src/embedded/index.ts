export { type EmbeddedOptions, editEmbedded } from "./embedding.js";
export type { EmbeddingHost } from "./hosts.js";
