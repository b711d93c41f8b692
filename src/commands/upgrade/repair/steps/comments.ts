// The comments in the code that ESLint no longer reads, or now refuses.
import fs from "node:fs";
import path from "node:path";
import {
  envCommentsIn,
  lintedFilesByScope,
  placeOf,
  type Span,
  type ConfigWithOrigins,
} from "../../../../core/config/index.js";
import { appendLayers, type Item } from "../../../../core/edit/index.js";
import type { FileSetup } from "../../../../core/eslint/index.js";
import { DirectiveFinder, replaceSpans, type Mention, type Replacement } from "../../../../core/lint/index.js";
import { declaredOxlint } from "../../../../core/oxlint/index.js";
import { cached, groupBy, literalGlob, truncateList, toArray, unique } from "../../../../core/util/index.js";
import type { Work } from "../work.js";
import { commentAround, withItsSpace } from "./comment-spans.js";
import { globalsOf, layerOf, listOfEnvironment } from "./flags.js";
import { isRemoved, trueSuccessorOf } from "./rules.js";

function spanOf({ start, end, value, isQuoted }: Mention): Span {
  return { start: start - Number(isQuoted), end: value?.end ?? end + Number(isQuoted) };
}

/** Takes names out of their comments. One that is left with none goes whole, since it would then be about every rule. */
function removals(text: string, all: readonly Mention[], doomed: readonly Mention[]): Replacement[] {
  const byComment = groupBy(all, ({ start }) => commentAround(text, start).start);
  return [...byComment.values()].flatMap((mentions): Replacement[] => {
    const kept = mentions.filter((each) => !doomed.includes(each));
    const lastKept = kept.at(-1);
    if (!lastKept)
      return mentions.slice(0, 1).map(({ start }) => ({ ...withItsSpace(text, commentAround(text, start)), text: "" }));
    return mentions.flatMap((mention, at) => {
      const [before, after] = [mentions[at - 1], mentions[at + 1]];
      if (kept.includes(mention)) return [];
      if (mention.start > lastKept.start && before)
        return { start: spanOf(before).end, end: spanOf(mention).end, text: "" };
      return after ? { start: spanOf(mention).start, end: spanOf(after).start, text: "" } : [];
    });
  });
}

/** Of two comments that configure a rule, ESLint 8 took the last. Later versions refuse the second. */
function repeatsAmong(mentions: readonly Mention[], text: string): Mention[] {
  const valueOf = ({ value }: Mention): string => text.slice(value?.start, value?.end);
  const settings = groupBy(
    mentions.filter(({ label }) => label === "eslint"),
    ({ rule }) => rule,
  );
  return [...settings.values()].flatMap((alike) =>
    unique(alike.map(valueOf)).length === 1 ? alike.slice(1) : alike.slice(0, -1),
  );
}

function repairDirectives(
  file: string,
  text: string,
  finder: DirectiveFinder,
  { config }: ConfigWithOrigins,
  work: Work,
): Replacement[] {
  const mayRepeat =
    (text.match(/\/\*\s*eslint\s/gu)?.length ?? 0) > 1 &&
    work.input.today.configs.some(({ eslint }) => parseInt(eslint) < 9);
  const mayName =
    text.includes("eslint") &&
    work.input.today.configs.some(({ rules }) =>
      Object.keys(rules).some((id) => !config.rules.has(id) && text.includes(id)),
    );
  const mentions = mayRepeat || mayName ? finder.find(file, text) : [];
  const say = (message: string, { start }: Span): void =>
    work.say("comment", message, file, placeOf({ text }, start).line);
  const renames: Replacement[] = [];
  const doomed = mayRepeat && config.eslint.major > 8 ? repeatsAmong(mentions, text) : [];
  for (const each of doomed) say("Removed a comment that configures a rule a second time.", each);
  const oxlint = declaredOxlint(config.opened.source.directory);
  const isGone = ({ rule }: Mention): boolean => isRemoved(rule, config, work) && !oxlint?.ruleFor(rule);
  for (const mention of mentions.filter((each) => !doomed.includes(each) && isGone(each))) {
    const to = trueSuccessorOf(mention.rule, config, work)?.id;
    if (to === undefined) doomed.push(mention);
    else renames.push({ start: mention.start, end: mention.end, text: to });
    say(
      to === undefined
        ? `Removed "${mention.rule}" from a comment.`
        : `Renamed "${mention.rule}" to "${to}" in a comment.`,
      mention,
    );
  }
  return [...renames, ...removals(text, mentions, doomed)];
}

/** An environment also lets a script return at its top, or use newer syntax. */
function parserOptionsOf(environments: readonly string[], setup: FileSetup | undefined): Item[] {
  const { sourceType, ecmaVersion } = setup?.parserOptions ?? {};
  const isCommonjs = sourceType === "script" && environments.some((name) => ["node", "commonjs"].includes(name));
  const year = Math.max(
    ...environments.map((name) => Number(/^es(\d{4})$/u.exec(listOfEnvironment(name) ?? "")?.[1] ?? 0)),
  );
  return [
    ...(year > Number(ecmaVersion) ? [{ key: "ecmaVersion", value: year }] : []),
    ...(isCommonjs ? [{ key: "sourceType", value: "commonjs" }] : []),
  ];
}

function repairInConfig(
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ConfigWithOrigins[],
  textOf: (file: string) => string,
  work: Work,
): void {
  const { config, origins } = configWithOrigins;
  const { directory } = config.opened.source;
  const finder = new DirectiveFinder(config.opened);
  const wereRead = work.input.today.configs.some(({ format }) => format === "eslintrc");
  const removesEnv = config.opened.format === "flat" && (wereRead || config.eslint.major >= 10);
  const needing: { name: string; environments: string[]; options: Item[] }[] = [];
  for (const name of [
    ...lintedFilesByScope(
      config,
      configs.map((each) => each.config),
    ).values(),
  ].flat()) {
    const file = path.join(directory, name);
    const text = textOf(file);
    const ofEnv = removesEnv ? envCommentsIn(text) : [];
    for (const { start } of ofEnv)
      work.say(
        "comment",
        "Removed an `eslint-env` comment, which ESLint no longer reads.",
        file,
        placeOf({ text }, start).line,
      );
    const environments = wereRead ? unique(ofEnv.flatMap(({ names }) => names)).sort() : [];
    if (environments.length > 0)
      needing.push({ name, environments, options: parserOptionsOf(environments, config.opened.setupFor(file)) });
    const changes = [
      ...ofEnv.map((span) => ({ ...withItsSpace(text, span), text: "" })),
      ...repairDirectives(file, text, finder, configWithOrigins, work),
    ];
    if (changes.length > 0) work.write(file, replaceSpans(text, withoutOverlaps(changes)));
  }
  const groups = groupBy(needing, ({ environments, options }) => JSON.stringify([environments, options]));
  const layers = [...groups.values()].flatMap((alike) => {
    const { environments = [], options } = alike[0] ?? {};
    const globals = origins.entry && globalsOf(environments, origins.entry, work, options);
    const files = alike.map(({ name }) => literalGlob(name));
    const say = (message: string): void => work.say("comment", message, config.opened.source.file);
    const unknown = environments.filter((name) => listOfEnvironment(name) === undefined);
    if (globals)
      say(
        `Gave ${truncateList(files)} the globals of ${environments.filter((name) => !unknown.includes(name)).join(" and ")}.`,
      );
    if (unknown.length > 0)
      say(
        `Did not give ${truncateList(files)} the globals of ${unknown.join(" and ")}, which the package globals lacks.`,
      );
    return toArray(globals).map((item) => layerOf({ key: "files", value: files }, item));
  });
  appendLayers(layers, [], configWithOrigins, work.draft);
}

/** Two comments in a row may both take the blank line between them. */
function withoutOverlaps(replacements: readonly Replacement[]): Replacement[] {
  const sorted = replacements.toSorted((a, b) => a.start - b.start);
  return sorted.map((each, at) => ({ ...each, end: Math.min(each.end, sorted[at + 1]?.start ?? Infinity) }));
}

export function repairComments(configs: readonly ConfigWithOrigins[], work: Work): void {
  // Two configs may lint one file, and each must see the comments that it had.
  const texts = new Map<string, string>();
  const textOf = (file: string): string => cached(texts, file, () => fs.readFileSync(file, "utf8"));
  for (const configWithOrigins of configs) repairInConfig(configWithOrigins, configs, textOf, work);
}
