import { commentsOf, type ConfigWithOrigins } from "../../../core/config/index.js";
import { proposeAdditions, type Adoption, type FileChange } from "../../../core/edit/index.js";
import { fixFile, increases, ruleOfKey, withoutRules } from "../../../core/lint/index.js";
import { groupBy } from "../../../core/util/index.js";
import type { OffReason, PresetChoice } from "../presets/judge.js";
import { mayTidy, trialOf, type Choices } from "./choices.js";
import type { AdoptSetup } from "./setup.js";

const OFF_COMMENTS: Record<OffReason, string> = {
  violated: "Recommended, but the code has violations",
  throws: "Recommended, but cannot run with this config",
  clash: "Another rule or Prettier decides this",
  typescript: "TypeScript checks this",
  excluded: "Recommended, but not wanted here",
};

function toAddition(
  { preset, brings, off }: PresetChoice,
  withComments: boolean,
): NonNullable<Adoption["presets"]>[number] {
  const byReason = groupBy(brings, ({ rule }) => off.get(rule.id));
  const additions = [...byReason].flatMap(([reason, alike]) =>
    reason === undefined
      ? []
      : alike.map(({ rule, scopes }, at) => ({
          rule: rule.id,
          value: { severity: "off" as const, options: [] },
          scopes,
          comment: withComments && at === 0 ? OFF_COMMENTS[reason] : null,
        })),
  );
  return { ...preset, off: additions };
}

/** Whether most of a config's own settings have a comment above them. */
function describesItsRules({ config, origins }: ConfigWithOrigins): boolean {
  const members = config.configured.flatMap((id) =>
    config.settingsOf(id).flatMap((setting) => origins.setting(setting).member ?? []),
  );
  const described = members.filter((member) => commentsOf(member).above);
  return described.length > 1 && described.length * 2 > members.length;
}

/** The edit that adds the presets and rules. Without `withComments` it has no comment at all. */
export function proposeRules(
  choices: Choices,
  withComments: boolean,
  { project, configWithOrigins, context }: AdoptSetup,
): ReturnType<typeof proposeAdditions> {
  const described = configWithOrigins.filter((each) => withComments && describesItsRules(each));
  const adoptions = configWithOrigins.map((each, at) => ({
    ...each,
    within: project.limits[at],
    presets: choices.presets
      .filter(({ preset }) => preset.config === each.config)
      .map((choice) => toAddition(choice, withComments)),
    additions: choices.remaining
      .filter(({ config }) => config === each.config)
      .map(({ suggestion: { rule, description }, value, search }) => ({
        rule,
        value,
        scopes: search.candidate.scopes,
        comment: described.includes(each) ? description : null,
      })),
  }));
  return proposeAdditions(adoptions, context);
}

/**
 * ESLint lints the config file too: a new line `"semi": "error"` may itself violate a new `quotes: "single"`.
 * Applies the fixes that may run to the edited file, and names the rules that it violates even so.
 */
export function lintEditedConfig(
  change: FileChange,
  choices: Choices,
  { project, runner }: AdoptSetup,
): { change: FileChange; violated: string[] } {
  const { file } = change;
  const target = project.files.find((each) => each.file === file);
  if (!target || change.before === null) return { change, violated: [] };
  const linter = runner.linterOf(target);
  const adopted = target.isChosen ? choices.remaining : [];
  const trials = adopted.map(trialOf);
  // A free rule has nothing to fix but the new lines.
  const fixing = adopted.filter((choice) => choice.suggestion.verdict === "fixable" || mayTidy(choice)).map(trialOf);
  const tolerated = withoutRules(linter.problemsWith(file, change.before, trials), fixing);
  const { text: after, problems } = fixFile(linter, file, change.after, fixing, (text) =>
    increases(tolerated, linter.problemsWith(file, text, trials)),
  );
  return { change: { ...change, after }, violated: [...problems.keys()].map(ruleOfKey) };
}
