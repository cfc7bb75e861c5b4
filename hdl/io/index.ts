/**
 * What `tools/` may use of this folder: reading and writing users' files, and telling them of their mistakes.
 * It is no part of the package's public API.
 */
export { isFolder } from "./folders.ts";
export { InputError } from "./input-error.ts";
export { parseMemoryImage } from "./memory-image.ts";
export { didYouMean } from "./near-names.ts";
export { outsideFrames } from "./stack.ts";
export { byteChunks, decodeText, readBytes, readText } from "./text.ts";
export { guardingInputs, noteRead, noteReadsOfUserCode, refuseOverwrites } from "./used-files.ts";
export { createFile, makeFolderFor, removeFile, writeText, writing } from "./write.ts";
