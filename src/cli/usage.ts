/** A mistake on the command line. */
export class UsageError extends Error {}

/** What follows every such mistake. */
export const USAGE_HINT = "Add --help to see the usage and an example.";
