import {
  dig,
  FindRulesError,
  isList,
  isRecord,
  isText,
  isTooDeep,
  SEVERITIES,
  STATUSES,
} from "../../core/util/index.js";
import { SNAPSHOT_KIND, SNAPSHOT_VERSION, type Snapshot } from "./snapshot.js";

/** Returns the path of the first thing that is wrong. */
type Check = (value: unknown) => string | undefined;

const is =
  (test: (value: unknown) => boolean): Check =>
  (value) =>
    test(value) ? undefined : "";
const among = (choices: readonly unknown[]): Check => is((value) => choices.includes(value));
const or =
  (empty: null | undefined, check: Check): Check =>
  (value) =>
    value === empty ? undefined : check(value);

function firstFault(checks: readonly (readonly [key: string, check: Check])[], value: unknown): string | undefined {
  for (const [key, check] of checks) {
    const fault = check(dig(value, key));
    if (fault !== undefined) return `/${key}${fault}`;
  }
  return undefined;
}

const each =
  (isContainer: (value: unknown) => value is object, check: Check): Check =>
  (value) =>
    isContainer(value)
      ? firstFault(
          Object.keys(value).map((key) => [key, check]),
          value,
        )
      : "";
const listOf = (check: Check): Check => each(isList, check);
const recordOf = (check: Check): Check => each(isRecord, check);
const shape =
  (fields: Record<string, Check>): Check =>
  (value) =>
    isRecord(value) ? firstFault(Object.entries(fields), value) : "";

const text = is(isText);
const clauses = listOf(
  shape({ base: text, prefix: text, files: or(null, listOf(listOf(text))), ignores: listOf(text) }),
);
const ruleValue = is(
  (value) => isList(value) && SEVERITIES.some((severity) => severity === value[0]) && !isTooDeep(value),
);

const record = is(isRecord);
const setup = shape({
  language: text,
  parser: or(null, text),
  parserOptions: record,
  globals: is(Number.isInteger),
  processor: or(null, text),
  settings: record,
  linterOptions: record,
  defaulted: listOf(text),
  environments: or(undefined, shape({ names: listOf(text), declaredGlobals: listOf(text) })),
});
const reach = shape({
  ignores: or(undefined, clauses),
  extensions: or(undefined, listOf(text)),
  paths: or(undefined, listOf(shape({ glob: text, prefix: or(undefined, text) }))),
});

/** Version 2 adds these to version 1. */
const VERSION_2 = shape({
  configs: listOf(shape({ reach, setups: recordOf(setup), globals: listOf(recordOf(listOf(text))) })),
});

const VERSION_1 = shape({
  source: shape({ configs: listOf(text), export: or(null, text), exports: or(undefined, listOf(text)) }),
  configs: listOf(
    shape({
      config: text,
      entry: or(undefined, text),
      export: or(undefined, text),
      directory: text,
      format: among(["flat", "eslintrc"]),
      eslint: text,
      universal: or(undefined, recordOf(among([true, false]))),
      ignores: clauses,
      layers: listOf(shape({ clauses, rules: recordOf(ruleValue) })),
      paths: or(undefined, recordOf(listOf(is(Number.isInteger)))),
      rules: recordOf(shape({ status: among(STATUSES), defaults: or(undefined, is(isList)) })),
    }),
  ),
});

/** True also of a snapshot that is cut short, which should be called damaged and not read as a config. */
export function looksLikeSnapshot(content: string): boolean {
  return content.includes(`"${SNAPSHOT_KIND}"`) || /^\s*\{\s*"version"\s*:\s*\d/u.test(content);
}

export function parseSnapshot(content: string, shownAs: string): Snapshot {
  const damaged = (why: string): FindRulesError =>
    new FindRulesError(
      `The snapshot ${shownAs} is damaged: ${why}. Restore it, or take a new one with find-rules snapshot.`,
    );
  let data: unknown;
  try {
    data = JSON.parse(content);
  } catch {
    throw damaged("it is not valid JSON");
  }
  const version = dig(data, "version");
  if (typeof version === "number" && version > SNAPSHOT_VERSION) {
    throw new FindRulesError(
      `The snapshot ${shownAs} has version ${version}, and this find-rules reads up to ${SNAPSHOT_VERSION}. Upgrade to a newer find-rules.`,
    );
  }
  if (dig(data, "kind") !== SNAPSHOT_KIND) throw new FindRulesError(`${shownAs} is not a find-rules snapshot.`);
  if (version !== 1 && version !== 2) throw damaged("/version is missing or wrong");
  const fault = VERSION_1(data) ?? (version === 2 ? VERSION_2(data) : undefined);
  if (fault !== undefined || dig(data, "configs", "length") === 0)
    throw damaged(`${fault ?? "/configs"} is missing or wrong`);
  return data as Snapshot;
}
