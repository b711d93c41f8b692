import { EVERY_FILE } from "../../core/config/index.js";
import type { PackageVersion } from "../../core/eslint/index.js";
import {
  defineFinding,
  NOT_A_SETTING,
  quote,
  where,
  withStop,
  type FindingGroup,
  type Problem,
} from "../../core/finding/index.js";
import { someOf, type Context } from "../../core/util/index.js";
import { describeUnparsed, describeUntypable } from "./describe-unparsed.js";
import { findCannotLint } from "./find.js";
import type { CannotLint, Obstacle } from "./obstacle.js";

function packageText(from: PackageVersion | undefined): string {
  return from ? [from.name, from.version].filter(Boolean).join(" ") : "the project's own plugin";
}

/** Beside a real file, longer globs tell a reader nothing more. */
const LONGEST_GLOBS = 60;

function filesText({ files, example }: CannotLint): string {
  const globs = files.includes(EVERY_FILE) ? "every file" : someOf(files);
  if (example === undefined) return globs;
  return globs.length > LONGEST_GLOBS ? `files such as ${example}` : `${globs}, such as ${example}`;
}

function cureOfEslintrcLayer({ twin, isOwn }: Extract<Obstacle, { why: "eslintrc-layer" }>): string {
  if (twin) return `Use \`${twin.isList ? "..." : ""}${twin.code}\`.`;
  return isOwn
    ? "In a flat config `plugins` is an object, `extends` needs `defineConfig`, and parsers and globals go into `languageOptions`."
    : "Take its package's flat preset, or convert it with `FlatCompat` from @eslint/eslintrc.";
}

function describeObstacle(problem: Problem<CannotLint>, context: Context): string {
  const { obstacle, example } = problem.data;
  const rule = quote(problem.rule);
  const files = filesText(problem.data);
  switch (obstacle.why) {
    case "throws":
      return `${rule} (${packageText(obstacle.from)}) throws on ${files}: ${withStop(obstacle.message)} ${obstacle.cure ?? "Update its package, or turn it off."}`;
    case "types":
      return `${rule} (${packageText(obstacle.from)}) needs type information, and there is none for ${files}. Set \`parserOptions.projectService\` with a TypeScript parser there, or limit the rule's layer with \`files\`.`;
    case "language":
      return `${rule} (${packageText(obstacle.from)}) is for scripts, and throws on ${obstacle.language} in ${files}. Limit its layer with \`files\`.`;
    case "refused": {
      const layers = obstacle.culprits.map(({ label, author }) =>
        label.startsWith("the layer at") ? label : `${label} (${where(author, context)})`,
      );
      return `ESLint stops on ${files}${layers.length > 0 ? `, because of ${layers.join(" and ")}` : ""}: ${withStop(obstacle.cause)}`;
    }
    case "eslintrc-layer":
      return `ESLint stops at ${obstacle.label}${obstacle.package === null ? "" : ` of ${obstacle.package}`}, which is in eslintrc's format. ${cureOfEslintrcLayer(obstacle)}`;
    case "unparsed":
      return describeUnparsed(obstacle, example ?? files);
    case "untypable":
      return describeUntypable(obstacle, context);
    case "rival-roots":
      return `Other configs load typescript-eslint's presets too, so where one process lints with several, as an editor does, it stops at "multiple candidate TSConfigRootDirs". Set \`parserOptions.tsconfigRootDir\` to \`import.meta.dirname\`.`;
    case "resolver":
      return `The import resolver ${quote(obstacle.name)} cannot be loaded, so imports are reported as unresolved, as in ${example ?? files}. Run: ${obstacle.install}`;
    case "eslintrc":
      return `ESLint ${obstacle.version} does not read this file, and finds no config. Migrate it with \`npx @eslint/migrate-config\`${obstacle.canBeTold ? ", or set ESLINT_USE_FLAT_CONFIG=false in the lint script" : ""}.`;
    case "script":
      return `ESLint cannot run as in ${obstacle.name}: ${obstacle.reason}`;
    case "hook": {
      const cure = obstacle.canSilence ? "Add `--no-warn-ignored`" : "Leave ignored files out of its glob";
      return `lint-staged fails on a commit of ${example ?? "an ignored file"}: ESLint warns that it ignores the file, and \`--max-warnings 0\` allows no warning. ${cure}.`;
    }
    case "nested-list":
      return 'A list of layers stands here as one layer, and ESLint stops at "Unexpected array". Spread it with `...`.';
    case "function":
      return 'The config exports a function, and ESLint stops at "Unexpected function". Export what it returns.';
    case "all-ignored":
      return "Every file is ignored, so ESLint stops with nothing to lint. Narrow the global ignores.";
  }
}

function groupOfObstacle({ data }: Problem<CannotLint>): FindingGroup | undefined {
  const { obstacle } = data;
  if (!("from" in obstacle)) return undefined;
  const rules = `rules of ${packageText(obstacle.from)}`;
  const files = filesText(data);
  switch (obstacle.why) {
    case "throws":
      return obstacle.cure === undefined
        ? { summary: `${rules} throw "${obstacle.message}" on ${files}`, advice: "Update it, or turn them off." }
        : { summary: `${rules} throw on ${files}`, advice: obstacle.cure };
    case "types":
      return {
        summary: `${rules} need type information, and there is none for ${files}`,
        advice:
          "Set `parserOptions.projectService` with a TypeScript parser there, or limit their layers with `files`.",
      };
    case "language":
      return {
        summary: `${rules} are for scripts, and throw on ${obstacle.language} in ${files}`,
        advice: "Limit their layers with `files`.",
      };
  }
}

export const cannotLint = defineFinding<"cannot-lint", CannotLint>({
  code: "cannot-lint",
  severity: ({ data }) => (data.stopsToday ? "error" : "warning"),
  consequence: ({ data }) => (data.stopsToday ? "stops" : "will-break"),
  help: {
    cause: "ESLint stops, or would on a file of some scope.",
    fix: "Update the plugin that throws, give its rules what they need, or limit their layer with `files`.",
  },
  find: findCannotLint,
  message: describeObstacle,
  group: groupOfObstacle,
  fix: {
    describe: () => "Spread the list of layers with `...`.",
    whyLeft: ({ data }) => (data.obstacle.why === "script" ? NOT_A_SETTING : undefined),
  },
  merge: { priority: 3 },
});
