import path from "node:path";
import { outdatedPresetsIn } from "../../../../core/config/index.js";
import { styleOf } from "../../../../core/edit/index.js";
import { replaceSpans } from "../../../../core/lint/index.js";
import { groupBy, isFile } from "../../../../core/util/index.js";
import type { Work } from "../work.js";

/** Puts its flat twin in the place of each preset that has moved, or has become an eslintrc one. */
export async function repairPresets(work: Work): Promise<void> {
  const { context, input } = work;
  const configs = input.today.configs
    .filter(({ format }) => format === "flat")
    .map(({ config }) => path.resolve(context.cwd, config));
  const outdated = await outdatedPresetsIn(configs.filter(isFile), context);
  for (const [source, alike] of groupBy(outdated, ({ item }) => item.parent.source)) {
    const replacements = alike.flatMap(({ item, twin }) => {
      const isLayer = item.parent.kind === "array";
      // A list cannot be spread into a layer.
      if (!isLayer && (twin.isList || !item.isSpread)) return [];
      const code = twin.code.replaceAll('"', styleOf(source).quote);
      const written = source.text.slice(item.start, item.end).replace(/^\.\.\./u, "");
      work.say("preset", `Replaced ${written} with its flat twin, ${code}.`, item);
      return { start: item.start, end: item.end, text: twin.isList || !isLayer ? `...${code}` : code };
    });
    if (replacements.length > 0) await work.writeFormatted(source.path, replaceSpans(source.text, replacements));
  }
}
