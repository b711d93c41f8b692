import type { ResolvedConfig } from "../../../config/index.js";
import { globCutShortFor } from "../../../project/index.js";
import { groupBy, unique } from "../../../shared/index.js";
import type { Report } from "../../finding/define.js";
import { authorOfCommand } from "../authors.js";
import { realFilesOf } from "../real-files.js";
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
      author: authorOfCommand(command),
      data: {
        pattern: glob,
        role: "files",
        flaw: { why: "shell", skipped: group.map((each) => each.file).sort(), example: file },
      },
    })),
  );
}
