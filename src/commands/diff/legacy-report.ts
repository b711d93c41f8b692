import path from "node:path";
import { aligned, joinLines, painter, plain, type OutputOptions } from "../../core/output/index.js";
import { compareText, fingerprint, toJson, unique } from "../../core/util/index.js";
import { idColumns } from "../list/report.js";

export interface RuleSet {
  file: string;
  rules: Record<string, unknown>;
}

/** The output of eslint-diff-rules: the rules that only one config sets, or with `verbose` all that differ. */
export function ruleDiffAsText(a: RuleSet, b: RuleSet, outputOptions: OutputOptions): string {
  const nameOf = ({ file }: RuleSet): string => plain(path.basename(file));
  const heading = (count: number): string[] => ["", "diff rules", `${count} rules differ`, ""];
  if (outputOptions.verbose) {
    const cell = ({ rules }: RuleSet, id: string): string =>
      Object.hasOwn(rules, id) ? JSON.stringify(toJson(rules[id])) : "-";
    const ids = unique([a, b].flatMap(({ rules }) => Object.keys(rules)))
      .filter((id) => fingerprint(a.rules[id]) !== fingerprint(b.rules[id]))
      .sort(compareText);
    const rows = ids.map((id) => [id, cell(a, id), cell(b, id)]);
    return joinLines([
      ...heading(ids.length),
      ...(ids.length > 0 ? aligned([["", nameOf(a), nameOf(b)], ...rows], painter(outputOptions)) : []),
    ]);
  }
  const sides = [[a, b] as const, [b, a] as const].map(([one, other]) => ({
    title: `in ${nameOf(one)} but not in ${nameOf(other)}:`,
    ids: Object.keys(one.rules)
      .filter((id) => !Object.hasOwn(other.rules, id))
      .sort(compareText),
  }));
  const count = sides.flatMap(({ ids }) => ids).length;
  const sections = sides.flatMap(({ title, ids }) =>
    ids.length === 0
      ? []
      : [
          "",
          title,
          "",
          ...idColumns(
            ids.map((id) => [id, String]),
            outputOptions.width,
          ),
        ],
  );
  return count === 0 ? "" : joinLines([...heading(count), ...sections]);
}
