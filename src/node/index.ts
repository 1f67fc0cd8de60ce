export { type EditFilesOptions, editFile, editFileSync, editFiles } from "./edit.js";
export { type EditWorkspaceOptions, type EditWorkspaceResult, editWorkspace } from "./edit-workspace.js";
export type { EditFileOptions, EditResult } from "./open-file.js";
export { type ReadMergedOptions, readDocument, readDocumentSync, readMerged } from "./read.js";
export { writeDocument, writeDocumentSync } from "./write.js";
