import path from "node:path";
import { findPrettier, prettierDirectory, type ConfigWithOrigins } from "../config/index.js";
import { dig, firstLineOf, guardLoad, type Context } from "../util/index.js";
import type { Draft, FileChange } from "./draft.js";
import { laidOut } from "./layout.js";

async function formatted({ file, before, after }: FileChange, context: Context): Promise<string> {
  const directory = path.dirname(file);
  const prettier = findPrettier(directory, context);
  if (!prettier || (await prettier.ignores(file, prettierDirectory(directory)))) return after;
  const passed =
    before === null
      ? (await prettier.configFileIn(directory)) !== null
      : (await prettier.format(before, file)) === before;
  return passed ? prettier.format(after, file) : after;
}

/** A file that passed the project's Prettier passes after its change too. One that did not is not reformatted. */
export async function keepFormatted(changes: readonly FileChange[], context: Context): Promise<FileChange[]> {
  const kept: FileChange[] = [];
  for (const change of changes) {
    try {
      kept.push({ ...change, after: await guardLoad("Prettier", context.timeout, () => formatted(change, context)) });
    } catch (error) {
      // Prettier has no parser for some files, and then no opinion of them.
      if (dig(error, "name") !== "UndefinedParserError" && !/No parser/u.test(firstLineOf(error)))
        context.note(`Prettier could not check ${context.show(change.file)}: ${firstLineOf(error)}`);
      kept.push(change);
    }
  }
  return kept;
}

/** The new texts of a draft, as the project's own rules and its Prettier would have them. */
export function changesOf(
  draft: Draft,
  configs: readonly ConfigWithOrigins[],
  context: Context,
): Promise<FileChange[]> {
  const resolvedConfigs = configs.map(({ config }) => config);
  return keepFormatted(
    draft.changes(context).map((change) => laidOut(change, resolvedConfigs)),
    context,
  );
}
