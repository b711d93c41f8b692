import type { ResolvedConfig } from "../../core/config/index.js";
import type { Report } from "../../core/finding/index.js";
import { globCutShortFor } from "../../core/project/index.js";
import { originOfCommand, realFilesOf } from "../../core/rules/index.js";
import { groupBy, unique } from "../../core/util/index.js";
import type { IneffectivePattern } from "./flaw.js";

/** `eslint src/**\/*.ts` lints only what is one directory below src. */
export function findGlobsCutShort(configs: readonly ResolvedConfig[]): Report<IneffectivePattern>[] {
  const commands = unique(configs.flatMap(({ opened }) => opened.source.commands ?? []));
  if (!commands.some(({ shellGlobs }) => shellGlobs.length > 0)) return [];
  const skipped = configs.flatMap((config) =>
    [...realFilesOf(config, configs).values()].flat().flatMap((file) => {
      const cut = globCutShortFor(file, config.opened.source.commands ?? []);
      return cut ? { ...cut, file, config } : [];
    }),
  );
  const alike = groupBy(skipped, ({ command, glob }) => `${commands.indexOf(command)} ${glob}`);
  return [...alike.values()].flatMap((group) =>
    group.slice(0, 1).map(({ command, glob, file, config }): Report<IneffectivePattern> => ({
      config,
      origin: originOfCommand(command),
      data: {
        pattern: glob,
        role: "files",
        flaw: { why: "shell", skipped: group.map((each) => each.file).sort(), example: file },
      },
    })),
  );
}
