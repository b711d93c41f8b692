import { joinLines } from "../../core/output/index.js";
import type { BriefEntry } from "../../core/rules/index.js";
import type { ListsResult } from "./index.js";

/** One list gives a bare number. Several give a line each, with the list's name. */
export function listsAsNumbers({ lists }: ListsResult<BriefEntry>): string {
  const counts = Object.entries(lists);
  return joinLines(
    counts.map(([name, entries]) => (counts.length === 1 ? `${entries.length}` : `${entries.length} ${name}`)),
  );
}
