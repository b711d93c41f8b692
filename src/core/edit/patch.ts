import type { Location } from "../config/index.js";
import { library, type Context } from "../util/index.js";
import type { FileChange } from "./draft.js";

/** A change as results show it. */
export interface Edit {
  file: string;
  /** A unified diff. */
  diff: string;
}

export function toEdit({ file, before, after, isDeleted }: FileChange, context: Context): Edit {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = library("diff");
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

/** Where a line from before the changes is now. */
export function relocate<Found extends Location>(
  found: Found,
  changes: readonly FileChange[],
  context: Context,
): Found {
  const change = changes.find(({ file }) => context.show(file) === found.file);
  if (!change || found.line === null) return found;
  let line = found.line;
  let passed = 0;
  for (const { added, removed, count } of library("diff").diffLines(change.before ?? "", change.after)) {
    if (!added && (passed += count) >= found.line) break;
    if (added) line += count;
    if (removed) line -= count;
  }
  return { ...found, line };
}
