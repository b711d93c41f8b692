import path from "node:path";
import { placeOf, type Member } from "../../core/config/index.js";
import { defineFinding, quote, type FindingGroup, type Problem } from "../../core/finding/index.js";
import type { OxlintPlace } from "../../core/oxlint/index.js";
import { plural, showValue, truncateList, toValue, unique, type Context } from "../../core/util/index.js";
import { findUnenforced } from "./find.js";
import type { RuleGap, Unenforced, WholeGap } from "./gap.js";

const IN_ESLINT = "in ESLint after eslint-plugin-oxlint";

function lineOf({ parent: { source }, start }: Member): number {
  return placeOf(source, start).line;
}

function oxlintPlaceText({ file, member, flag }: OxlintPlace, context: Context): string {
  if (flag !== undefined) return `its flag ${flag}`;
  if (file === undefined) return "its defaults";
  return context.show(file) + (member ? `:${lineOf(member)}` : "");
}

function filesText(files: readonly string[], context: Context): string {
  const first = context.show(files[0] ?? "");
  return files.length === 1 ? first : `${plural(files.length, "file")}, such as ${first}`;
}

function describeWhole({ why, rules }: WholeGap, files: readonly string[], context: Context): string {
  const handed = `${plural(rules, "rule")} ${rules === 1 ? "is" : "are"} left to oxlint`;
  const names = truncateList(files.map(context.show));
  switch (why) {
    case "not-installed":
      return `${handed}, which is not installed, so nothing checks that in ${filesText(files, context)}. Install and run it, or drop eslint-plugin-oxlint.`;
    case "not-run":
      return `${handed}, which no script, hook or workflow runs, so nothing checks that in ${filesText(files, context)}. Run it, or drop eslint-plugin-oxlint.`;
    case "skips":
      return `${handed}, which skips files that ESLint lints: ${names}. It goes by .gitignore, its own ignores and its script's paths. Have it lint them, or ignore them in ESLint too.`;
    case "ignored":
      return `Neither linter reads ${names}: eslint-plugin-oxlint copies oxlint's \`ignorePatterns\` into ESLint. Take them out of those, or if that is meant, ignore them in this config too.`;
  }
}

/** What oxlint does, and the cure. `it` stands for the rule, or for several. */
function wordsOf(gap: RuleGap, files: readonly string[], it: "it" | "them"): [does: string, advice: string] {
  switch (gap.why) {
    case "off": {
      const missed = gap.missed ? `Its override at line ${lineOf(gap.missed)} does not match there. ` : "";
      return [`has ${it} off for`, `${missed}Turn ${it} on there, or ${IN_ESLINT}.`];
    }
    case "milder":
      return [`has ${it} only as a warning for`, `Set ${it} to "error" there, or run oxlint with --deny-warnings.`];
    case "laxer":
      return [`runs ${it} with laxer options on`, `Give ${it} ESLint's there: ${showValue(toValue(gap.wanted))}.`];
    case "types":
      return [`has no types to run ${it} on`, `Set \`options.typeAware\` there, or turn ${it} on ${IN_ESLINT}.`];
    case "file-type": {
      const globs = unique(files.map((file) => `**/*${path.extname(file)}`)).join(", ");
      return [`leaves ${it} out, by file type, for`, `Turn ${it} on for ${globs} ${IN_ESLINT}.`];
    }
    case "no-test":
      return [
        `runs ${it} only on tests, and does not know those in`,
        "Put .test or .spec right before the extension, or take the test functions with `import`.",
      ];
    case "lacks":
      return [`lacks ${it} for`, `Update oxlint, or turn ${it} on ${IN_ESLINT}.`];
  }
}

function describeUnenforced({ rule, data: { gap, files } }: Problem<Unenforced>, context: Context): string {
  if ("rules" in gap) return describeWhole(gap, files, context);
  const [does, advice] = wordsOf(gap, files, "it");
  return `${quote(rule)} is left to oxlint (${oxlintPlaceText(gap.place, context)}), which ${does} ${filesText(files, context)}. ${advice}`;
}

function groupOfUnenforced({ data: { gap, files } }: Problem<Unenforced>, context: Context): FindingGroup | undefined {
  if ("rules" in gap || gap.why === "laxer") return undefined;
  const [does, advice] = wordsOf(gap, files, "them");
  const config = oxlintPlaceText({ ...gap.place, member: undefined }, context);
  return { summary: `rules are left to oxlint (${config}), which ${does} ${filesText(files, context)}`, advice };
}

export const unenforced = defineFinding<"unenforced", Unenforced>({
  code: "unenforced",
  severity: "warning",
  consequence: "unenforced",
  help: {
    cause: "eslint-plugin-oxlint turns the rule off in ESLint, and oxlint does not run it there, or runs it laxer.",
    fix: "Give oxlint the same setting, or turn the rule on again after eslint-plugin-oxlint.",
  },
  find: findUnenforced,
  message: describeUnenforced,
  group: groupOfUnenforced,
});
