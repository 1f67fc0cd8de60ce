export type { Project } from "../codemod.js";
export { editFile, editFileSync } from "./edit.js";
export {
  type EditFilesOptions,
  type EditProjectOptions,
  type EditProjectResult,
  editFiles,
  editProject,
} from "./edit-project.js";
export { type EditWorkspaceOptions, type EditWorkspaceResult, editWorkspace } from "./edit-workspace.js";
export type { EditFileOptions, EditResult } from "./open-file.js";
export { type ReadMergedOptions, readDocument, readDocumentSync, readMerged } from "./read.js";
export { runCodemod } from "./run-codemod.js";
export { writeDocument, writeDocumentSync } from "./write.js";
