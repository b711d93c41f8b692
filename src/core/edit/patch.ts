import type { Location } from "../config/index.js";
import { loadLibrary, type Context } from "../util/index.js";
import type { FileChange } from "./draft.js";

/** A change to one file, as it appears in a command's result. */
export interface Edit {
  file: string;
  /** A unified diff. */
  diff: string;
}

export function toEdit({ file, before, after, isDeleted }: FileChange, context: Context): Edit {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = loadLibrary("diff");
  const shown = context.show(file);
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return {
    file: shown,
    diff: createTwoFilesPatch(
      before === null ? "/dev/null" : `a/${shown}`,
      isDeleted ? "/dev/null" : `b/${shown}`,
      before ?? "",
      after,
      undefined,
      undefined,
      options,
    ),
  };
}

/** Converts a location in a file's old text to the same line in the new text. */
export function locationAfterEdit<Located extends Location>(
  location: Located,
  changes: readonly FileChange[],
  context: Context,
): Located {
  const change = changes.find(({ file }) => context.show(file) === location.file);
  if (!change || location.line === null) return location;
  let line = location.line;
  let oldLinesSeen = 0;
  for (const { added, removed, count } of loadLibrary("diff").diffLines(change.before ?? "", change.after)) {
    if (added) {
      line += count;
      continue;
    }
    oldLinesSeen += count;
    if (oldLinesSeen >= location.line) break;
    if (removed) line -= count;
  }
  return { ...location, line };
}
