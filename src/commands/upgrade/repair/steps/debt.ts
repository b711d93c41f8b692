// New problems in the code: fixed where that is safe, and otherwise held, so that new code is still held to the rule.
import fs from "node:fs";
import path from "node:path";
import { governing, type ConfigWithOrigins } from "../../../../core/config/index.js";
import { appendLayers, Nested, prependLayers } from "../../../../core/edit/index.js";
import {
  readArguments,
  suppressionsFileOf,
  valuesOf,
  type LintCommand,
  type Message,
} from "../../../../core/eslint/index.js";
import { countOfEntry, findSuppressions, printSuppressions, type Suppressions } from "../../../../core/lint/index.js";
import {
  cached,
  groupBy,
  literalGlob,
  readText,
  relativePath,
  truncateList,
  sum,
  unique,
  uniqueBy,
} from "../../../../core/util/index.js";
import { messagesBeforeSuppressions, type CommandResult } from "../../side/run-command.js";
import type { Debt } from "../types.js";
import type { Work } from "../work.js";
import { fixNewProblems, type LintedFile } from "./fixes.js";
import { layerOf } from "./flags.js";

interface Held {
  linted: LintedFile;
  rule: string;
  messages: Message[];
  /** How many of them are new. */
  count: number;
}

function lintedFilesOf(
  { command, files = [] }: CommandResult,
  configs: readonly ConfigWithOrigins[],
  work: Work,
): LintedFile[] {
  const { today, history } = work.input;
  const known = new Map(today.linted ?? []);
  const renames = new Map(history.flatMap((done) => done.renames));
  return files.flatMap((result) => {
    const file = result.filePath;
    const opened = governing(
      configs.map(({ config }) => config.opened),
      file,
    );
    const { config } = configs.find((each) => each.config.opened === opened) ?? {};
    const messages = messagesBeforeSuppressions(result);
    const name = work.context.show(file);
    const countToday = (rule: string, isError?: boolean): number =>
      known
        .get(name)
        ?.reported.filter(
          (each) => (renames.get(each.rule) ?? each.rule) === rule && each.isError === (isError ?? each.isError),
        ).length ?? 0;
    return config ? { file, config, command, messages, countToday, wasLinted: known.has(name) } : [];
  });
}

function toDebt(held: readonly Held[], by: Debt["by"], file: string, { context }: Work): Debt[] {
  return [...groupBy(held, ({ rule }) => rule)].map(([rule, alike]) => ({
    rule,
    count: sum(alike.map(({ count }) => count)),
    locations: alike.map(({ linted, messages: [first] }) => ({
      file: context.show(linted.file),
      line: first?.line ?? null,
      column: first?.column ?? null,
    })),
    by,
    file: context.show(file),
  }));
}

/** The frameworks' runners call ESLint's API, which may not read bulk suppressions. */
function suppressionsOf({ command, config }: LintedFile, work: Work): Suppressions | undefined {
  const { cwd, suppressionsLocation } = command.invocation;
  const isOfRunner = command.origin.script === undefined && command.origin.target !== undefined;
  const file = isOfRunner ? undefined : suppressionsFileOf(config.eslint, cwd, suppressionsLocation);
  if (file === undefined) return undefined;
  const existing = findSuppressions([config.opened], "the lint", work.context).find((each) => each.file === file);
  return existing ?? { file, directory: cwd, text: "{\n  }\n", suppressed: {} };
}

/** Makes each count that of the errors now. ESLint fails on one that is too high, too. */
function holdInSuppressions(suppressions: Suppressions, files: readonly LintedFile[], work: Work): void {
  const suppressed = structuredClone(suppressions.suppressed);
  const held: Held[] = [];
  let lowered = 0;
  for (const linted of files) {
    const name = relativePath(suppressions.directory, linted.file);
    const errors = groupBy(
      linted.messages.filter(({ severity, ruleId }) => severity === 2 && ruleId !== null),
      ({ ruleId }) => ruleId ?? "",
    );
    const entries = new Map(Object.entries(suppressed[name] ?? {}));
    for (const rule of new Set([...errors.keys(), ...entries.keys()])) {
      const messages = errors.get(rule) ?? [];
      const old = countOfEntry(entries.get(rule));
      // What fails today is not the upgrade's to hold.
      if (messages.length === old || linted.countToday(rule, true) !== old) continue;
      if (messages.length > old) held.push({ linted, rule, messages, count: messages.length - old });
      else lowered++;
      if (messages.length === 0) entries.delete(rule);
      else entries.set(rule, { count: messages.length });
    }
    if (entries.size > 0) suppressed[name] = Object.fromEntries(entries);
    else Reflect.deleteProperty(suppressed, name);
  }
  if (held.length + lowered === 0) return;
  work.write(suppressions.file, printSuppressions(suppressions, suppressed));
  work.done.debt.push(...toDebt(held, "suppressions", suppressions.file, work));
  if (lowered > 0) work.say("rule", "Pruned the suppressions of problems that are gone.", suppressions.file);
}

function newProblemsIn(linted: LintedFile, severity: number): Held[] {
  const byRule = groupBy(
    linted.messages.filter((each) => each.severity === severity && each.ruleId !== null),
    ({ ruleId }) => ruleId ?? "",
  );
  return [...byRule].flatMap(([rule, messages]) => {
    const today = linted.countToday(rule, severity === 2);
    const isNew = severity === 2 ? today === 0 : messages.length > today;
    return isNew && linted.config.rules.has(rule) ? { linted, rule, messages, count: messages.length - today } : [];
  });
}

function holdInOverrides(held: readonly Held[], configWithOrigins: ConfigWithOrigins, work: Work): void {
  const { directory, file } = configWithOrigins.config.opened.source;
  const filesOf = (alike: readonly Held[]): string[] =>
    unique(alike.map(({ linted }) => literalGlob(relativePath(directory, linted.file)))).sort();
  const byFiles = groupBy(
    groupBy(held, ({ rule }) => rule),
    ([, alike]) => JSON.stringify(filesOf(alike)),
  );
  const layers = [...byFiles.values()].map((rules) =>
    layerOf(
      {
        key: "files",
        value: filesOf(rules[0]?.[1] ?? []),
        comment: "These broke a rule with the upgrade. Mend them, and remove this layer.",
      },
      {
        key: "rules",
        value: new Nested(
          "object",
          rules.map(([key]) => ({ key, value: "off" })),
        ),
      },
    ),
  );
  appendLayers(
    layers,
    held.map(({ rule }) => rule),
    configWithOrigins,
    work.draft,
  );
  work.done.debt.push(...toDebt(held, "override", file, work));
}

/** A comment that sets a rule wins over any layer, and only another comment wins over it. Returns the rest. */
function holdInComments(held: readonly Held[], work: Work): Held[] {
  const setsRule = ({ linted: { file }, rule }: Held): boolean =>
    /\.[cm]?[jt]sx?$/u.test(file) &&
    (readText(file).match(/\/\*\s*eslint\s[^]*?\*\//gu) ?? []).some((comment) =>
      comment.split(/[\s:,"']+/u).includes(rule),
    );
  const inComments = held.filter(setsRule);
  for (const [file, alike] of groupBy(inComments, ({ linted }) => linted.file)) {
    const text = fs.readFileSync(file, "utf8");
    const comment = `/* eslint-disable ${alike.map(({ rule }) => rule).join(", ")} -- New with the upgrade. */`;
    const newline = text.includes("\r\n") ? "\r\n" : "\n";
    work.write(
      file,
      text.replace(/^\uFEFF?(?:#!.*\r?\n)?/u, (lead) => lead + comment + newline),
    );
    work.done.debt.push(...toDebt(alike, "comment", file, work));
  }
  return held.filter((each) => !inComments.includes(each));
}

function hasTooManyWarnings({ args }: LintCommand, files: readonly LintedFile[]): boolean {
  const most = Number(valuesOf(readArguments(args).flags, "max-warnings").at(-1) ?? -1);
  return most >= 0 && sum(files.map(({ messages }) => messages.filter(({ severity }) => severity === 1).length)) > most;
}

/** More files of a type that the old lint never read are ignored by their extension. */
const MOST_NAMED = 3;

/** A migration has ESLint lint more, such as .mjs files and the new config. What the old lint left out and has errors stays out. */
function ignoreNewlyLinted(
  files: readonly LintedFile[],
  configWithOrigins: ConfigWithOrigins,
  work: Work,
): LintedFile[] {
  const { source } = configWithOrigins.config.opened;
  const failing = files.filter(
    ({ wasLinted, config, messages }) =>
      config === configWithOrigins.config && !wasLinted && messages.some(({ severity }) => severity === 2),
  );
  if (!work.earlier("migration") || failing.length === 0) return [];
  const globs = configWithOrigins.config.layers
    .filter((layer) => configWithOrigins.origins.layer(layer).own)
    .flatMap((layer) => layer.globs);
  const names = [...groupBy(failing, ({ file }) => path.extname(file))].flatMap(([extension, alike]) => {
    const isNewType = !files.some(({ file, wasLinted }) => wasLinted && path.extname(file) === extension);
    const every = `**/*${literalGlob(extension)}`;
    // The old lint would have read a file that such a layer names, once there is one.
    const isExpected = globs.some((glob) => glob !== every && glob.includes(extension.slice(1)));
    if (isNewType && !isExpected && extension !== "" && alike.length > MOST_NAMED) return every;
    return alike.map(({ file }) => literalGlob(relativePath(source.directory, file)));
  });
  if (!prependLayers([layerOf({ key: "ignores", value: names })], configWithOrigins, work.draft)) return [];
  work.say("migration", `Ignored ${truncateList(names)}, which the old config did not lint.`, source.file);
  return failing;
}

export function repairCode(configs: readonly ConfigWithOrigins[], ran: readonly CommandResult[], work: Work): void {
  const all = uniqueBy(
    ran.flatMap((result) => lintedFilesOf(result, configs, work)),
    ({ file }) => file,
  );
  // A config's text is the draft's to change.
  const isConfig = (file: string): boolean => configs.some(({ origins }) => origins.files.has(file));
  const fixed = all.map((linted) =>
    (linted.wasLinted || !work.earlier("migration")) && !isConfig(linted.file)
      ? { ...linted, messages: fixNewProblems(linted, work) }
      : linted,
  );
  const ignored = configs.flatMap((configWithOrigins) => ignoreNewlyLinted(fixed, configWithOrigins, work));
  const held: Held[] = [];
  const byFile = new Map<string, { suppressions: Suppressions; files: LintedFile[] }>();
  for (const [command, files] of groupBy(
    fixed.filter((each) => !ignored.includes(each)),
    (each) => each.command,
  )) {
    const suppressions = files[0] && suppressionsOf(files[0], work);
    if (suppressions) cached(byFile, suppressions.file, () => ({ suppressions, files: [] })).files.push(...files);
    else held.push(...files.flatMap((linted) => newProblemsIn(linted, 2)));
    // Suppressions hide no warning.
    if (hasTooManyWarnings(command, files)) held.push(...files.flatMap((linted) => newProblemsIn(linted, 1)));
  }
  for (const { suppressions, files } of byFile.values()) holdInSuppressions(suppressions, files, work);
  const forLayers = holdInComments(held, work);
  for (const configWithOrigins of configs) {
    const own = forLayers.filter(({ linted }) => linted.config === configWithOrigins.config);
    if (own.length > 0) holdInOverrides(own, configWithOrigins, work);
  }
}
