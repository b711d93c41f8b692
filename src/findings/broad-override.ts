// `prune` finds these, in commands/prune/overrides.ts.
import type { Member } from "../core/config/index.js";
import { defineFinding, quote, type Problem } from "../core/finding/index.js";
import type { SettingUse } from "../core/rules/index.js";
import { truncateList } from "../core/util/index.js";
import { adviseOnOverride, type Override } from "./shared/overrides.js";

/** The files that a broad exception is to be limited to. */
export interface NarrowTo {
  member: Member;
  /** In the config that the new globs start from. */
  use: SettingUse;
  /** Absolute, and sorted. */
  files: string[];
  comment: string | undefined;
}

export interface BroadOverride extends Override {
  /** The files that have violations without the exception. */
  needing: { file: string; violations: number }[];
  isInBlocks: boolean;
  narrowTo: NarrowTo | undefined;
}

function describeBroad(problem: Problem<BroadOverride>): string {
  const { files, needing, isInBlocks, narrowTo } = problem.data;
  const names = needing.map(({ file, violations }) => `${file} (${violations})`).join(", ");
  const few = needing.length === 1 ? "one needs" : `${needing.length} need`;
  const advice = adviseOnOverride(
    `narrow it to ${needing.length === 1 ? "that" : "those"}`,
    narrowTo && "--fix --narrow",
    problem,
  );
  const blocks = isInBlocks ? " Do so by hand: a file's code blocks are matched only with `/**` after its name." : "";
  return `${quote(problem.rule)} is relaxed for ${files} files, and only ${few} it: ${names}.${advice}${blocks}`;
}

export const broadOverride = defineFinding<"broad-override", BroadOverride>({
  code: "broad-override",
  severity: "warning",
  consequence: "unenforced",
  help: {
    cause: "Only a few of an exception's files need it.",
    fix: "Limit it to those files, which `prune --fix --narrow` does.",
  },
  message: describeBroad,
  fix: {
    describe: ({ rule, data }, context) =>
      `Narrowed the exception for ${quote(rule)} to ${truncateList(data.narrowTo?.files.map(context.show) ?? [])}.`,
  },
});
