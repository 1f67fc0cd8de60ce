export { type EditFileOptions, type EditResult, editFile, editFileSync } from "./edit.js";
export { type ReadMergedOptions, readDocument, readDocumentSync, readMerged } from "./read.js";
export { writeDocument, writeDocumentSync } from "./write.js";
