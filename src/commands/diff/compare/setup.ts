import path from "node:path";
import type { FileSetup } from "../../../core/eslint/index.js";
import type { EntryName } from "../../../core/rules/index.js";
import {
  cached,
  fingerprint,
  groupBy,
  isList,
  once,
  showValue,
  toJson,
  unique,
  type Context,
  type Json,
} from "../../../core/util/index.js";
import { ENV_COMMENT, unreadEnvironmentsOf } from "./env-comments.js";
import { environmentsOf, summarizeGlobals, withoutFormatGlobals } from "./globals.js";
import { globsOfRows, isAcrossFormats, type Row } from "./rows.js";
import { isClaimed } from "./side.js";

const SETUP_KINDS = [
  "linted",
  "language",
  "parser",
  "parser-options",
  "globals",
  "processor",
  "settings",
  "linter-options",
] as const;
export type SetupKind = (typeof SETUP_KINDS)[number];

export interface SetupChange extends EntryName {
  kind: SetupKind;
  files: string[];
  /** For `linted` a boolean, for a language, parser or processor its name, and otherwise the members that differ. */
  before: Json;
  after: Json;
  /** The change in words. */
  summary: string;
  /** How many of the project's real files it affects, and the first few. */
  count: number;
  examples: string[];
}

type Difference = Pick<SetupChange, "kind" | "before" | "after">;
type Members = Record<string, unknown>;

const MOST_EXAMPLES = 3;
const ESLINT_CONFIG = /^(?:\.eslintrc(?:\.\w+)?|eslint\.config\.\w+)$/u;

/** Collects what differs only because the formats' own defaults do. */
type FormatDefaults = Set<string>;

function differingMembers(
  kind: SetupKind,
  before: Members,
  after: Members,
  isExcused: (key: string) => boolean = () => false,
): Difference[] {
  const valueOf = (members: Members, key: string): unknown => (Object.hasOwn(members, key) ? members[key] : undefined);
  const differs = (key: string): boolean =>
    valueOf(before, key) !== valueOf(after, key) &&
    fingerprint(valueOf(before, key)) !== fingerprint(valueOf(after, key));
  const keys = unique([...Object.keys(before), ...Object.keys(after)]).filter((key) => differs(key) && !isExcused(key));
  const pick = (members: Members): Json => toJson(Object.fromEntries(keys.map((key) => [key, valueOf(members, key)])));
  return keys.length === 0 ? [] : [{ kind, before: pick(before), after: pick(after) }];
}

/** Flat config takes a .cjs file as CommonJS, unless a layer says otherwise. */
function parserOptionsOf({ parserOptions, defaulted, environments }: FileSetup, isCjs: boolean): Members {
  const isDefaultCommonjs = isCjs && !environments && defaulted.includes("sourceType") && "sourceType" in parserOptions;
  return isDefaultCommonjs ? { ...parserOptions, sourceType: "commonjs" } : parserOptions;
}

function isFormatDefault(key: string, before: FileSetup, after: FileSetup): boolean {
  if (before.defaulted.includes(key) && after.defaulted.includes(key)) return true;
  // eslintrc says "commonjs" with a script that may return at its top, which `env: { node: true }` brings unasked.
  const eslintrc = before.environments ? before : after;
  const isNode = eslintrc.environments?.names.some((name) => name === "node" || name === "commonjs") ?? false;
  if (key === "ecmaFeatures.globalReturn") return isNode;
  return (
    key === "sourceType" &&
    isNode &&
    [before, after].every(({ parserOptions }) => parserOptions.sourceType !== "module")
  );
}

function diffFileSetups(
  row: Row,
  before: FileSetup,
  after: FileSetup,
  excused: FormatDefaults,
  lists: () => ReturnType<typeof environmentsOf>,
): Difference[] {
  const named = (kind: "language" | "parser" | "processor"): Difference[] =>
    before[kind] === after[kind] ? [] : [{ kind, before: before[kind], after: after[kind] }];
  // Nothing else can be compared between two languages.
  if (before.language !== after.language) return named("language");

  const isMigration = isAcrossFormats(row);
  const isExcused = (key: string): boolean =>
    isMigration && isFormatDefault(key, before, after) && Boolean(excused.add(key));
  const isCjs = row.sample.path.endsWith(".cjs");
  const comparableGlobals = (): Members[] => {
    if (!isMigration) return [before.globals, after.globals];
    const globals = before.environments
      ? withoutFormatGlobals(before, after, lists())
      : withoutFormatGlobals(after, before, lists()).toReversed();
    if (
      differingMembers("globals", before.globals, after.globals).length > 0 &&
      fingerprint(globals[0]) === fingerprint(globals[1])
    )
      excused.add("the globals of an env");
    return globals;
  };
  const [was = {}, is = {}] = comparableGlobals();
  return [
    ...named("parser"),
    ...differingMembers("parser-options", parserOptionsOf(before, isCjs), parserOptionsOf(after, isCjs), isExcused),
    ...differingMembers("globals", was, is),
    ...named("processor"),
    ...differingMembers("settings", before.settings, after.settings),
    ...differingMembers("linter-options", before.linterOptions, after.linterOptions, isExcused),
  ];
}

/** Flat config lints .mjs and .cjs files and dotfiles unasked. That counts only for the project's real source files. */
function formatDefaultOfPath(row: Row): string | undefined {
  const { sample, before, after } = row;
  const eslintrc = [before, after].find((each) => each?.config.stored.format === "eslintrc");
  if (!isAcrossFormats(row) || eslintrc?.isLinted !== false) return undefined;
  if (sample.found && !ESLINT_CONFIG.test(path.posix.basename(sample.path))) return undefined;
  if (/(?:^|\/)\./u.test(sample.path)) return "dotfiles";
  if (/\.[cm]js$/u.test(sample.path)) return ".mjs and .cjs files";
  if (sample.found) return "the config file";
  // In eslintrc, a glob such as `*.spec.*` adds no kind of file.
  const flat = eslintrc === before ? after : before;
  const isByOpenEnd =
    flat?.isLinted && !isClaimed({ ...flat.config.stored, format: "eslintrc", paths: undefined }, flat.local);
  return isByOpenEnd ? "globs that end in *" : undefined;
}

/** The rows without those that only the formats' own defaults make one side lint. */
export function withoutFormatDefaults(rows: readonly Row[], excused: FormatDefaults): Row[] {
  return rows.filter((row) => {
    const reason = formatDefaultOfPath(row);
    if (reason !== undefined && row.before?.isLinted !== row.after?.isLinted) excused.add(reason);
    return reason === undefined;
  });
}

function summaryOf({ kind, before, after }: Difference): string {
  if (kind === "linted") return after ? "newly linted" : "no longer linted";
  const show = (value: unknown): string => (value === undefined || value === null ? "none" : showValue(value));
  const name = (value: unknown): string => (typeof value === "string" ? value : show(value));
  if (typeof before === "string" || typeof after === "string") return `${name(before)} → ${name(after)}`;
  const was = before as Members;
  const is = after as Members;
  const environments = was[ENV_COMMENT] ?? is[ENV_COMMENT];
  if (kind === "globals" && isList(environments))
    return `/* ${ENV_COMMENT} ${environments.join(", ")} */ is ${ENV_COMMENT in was ? "no longer" : "newly"} read`;
  if (kind === "globals") return summarizeGlobals(was, is);
  return unique([...Object.keys(was), ...Object.keys(is)])
    .map((key) => `${key}: ${show(was[key])} → ${show(is[key])}`)
    .join("; ");
}

export interface SetupChanges {
  setup: SetupChange[];
  /** The rows whose setup differs, or that only one side lints. */
  differing: Set<Row>;
  /** Globs for the paths whose setup a snapshot does not hold. */
  unrecorded: string[];
}

export function diffSetups(
  rows: readonly Row[],
  root: string,
  excused: FormatDefaults,
  isNarrowed: boolean,
): SetupChanges {
  const lists = once(() => environmentsOf(root));
  const compared = new Map<FileSetup, Map<FileSetup, Map<boolean, Difference[]>>>();
  const unrecorded: Row[] = [];
  const differencesOf = (row: Row): Difference[] => {
    const wasLinted = row.before?.isLinted ?? false;
    const isLinted = row.after?.isLinted ?? false;
    if (wasLinted !== isLinted) return [{ kind: "linted", before: wasLinted, after: isLinted }];
    const before = row.before?.setup();
    const after = row.after?.setup();
    if (!before || !after) {
      const lacks = (side: Row["before"]): boolean => side?.config.stored.setups !== undefined && !side.setup();
      if (lacks(row.before) || lacks(row.after)) unrecorded.push(row);
      return [];
    }
    const ofPair = cached(
      cached(compared, before, () => new Map()),
      after,
      () => new Map(),
    );
    const ofConfigs = cached(ofPair, row.sample.path.endsWith(".cjs"), () =>
      diffFileSetups(row, before, after, excused, lists),
    );
    const unread = unreadEnvironmentsOf(row, root, lists);
    if (unread.length === 0) return ofConfigs;
    const [read, passedOver] = [{ [ENV_COMMENT]: unread }, {}];
    const sides = before.environments ? { before: read, after: passedOver } : { before: passedOver, after: read };
    return [...ofConfigs, { kind: "globals", ...sides }];
  };
  // A made-up extension says nothing of parsers, but it does show that a glob such as `*.config.*` has come or gone.
  const isTelling = (row: Row): boolean =>
    !row.sample.speculative || (!isAcrossFormats(row) && row.before?.isLinted !== row.after?.isLinted);
  const linted = rows.filter((row) => (row.before?.isLinted || row.after?.isLinted) && isTelling(row));
  const found = linted.flatMap((row) => differencesOf(row).map((difference) => ({ row, difference })));
  const keys = new Map<Difference, string>();
  const groups = groupBy(found, ({ difference }) => cached(keys, difference, () => JSON.stringify(difference)));
  const onBothSides = linted.filter(({ before, after }) => before?.isLinted && after?.isLinted);

  const setup = [...groups.values()].flatMap((alike) => {
    const real = alike.filter(({ row }) => row.sample.found).map(({ row }) => row.sample.path);
    return alike.slice(0, 1).map(({ difference }): SetupChange => {
      const { kind, before, after } = difference;
      const files = globsOfRows(
        alike.map(({ row }) => row),
        kind === "linted" ? linted : onBothSides,
        isNarrowed,
      );
      return {
        kind,
        files,
        before,
        after,
        summary: summaryOf(difference),
        count: real.length,
        examples: real.slice(0, MOST_EXAMPLES),
      };
    });
  });
  // What is no longer linted matters most.
  setup.sort(
    (a, b) =>
      SETUP_KINDS.indexOf(a.kind) - SETUP_KINDS.indexOf(b.kind) || Number(a.after === true) - Number(b.after === true),
  );
  return {
    setup,
    differing: new Set(found.map(({ row }) => row)),
    unrecorded: unrecorded.length > 0 ? globsOfRows(unrecorded, onBothSides, isNarrowed) : [],
  };
}

export function noteFormatDefaults(excused: FormatDefaults, context: Context): void {
  if (excused.size > 0)
    context.note(`Not counted, since only the two formats' defaults differ: ${[...excused].sort().join(", ")}.`);
}
