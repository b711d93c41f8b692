import path from "node:path";
import { open, ResolvedConfig, type Sample, type Scope } from "../config/index.js";
import { overDefaults, type ConfigSource, type OpenedConfig } from "../eslint/index.js";
import {
  cached,
  createContext,
  fingerprint,
  firstLineOf,
  parseRuleValue,
  showValue,
  toValue,
  unique,
  type CommonOptions,
  type RuleValue,
  type Task,
  type Value,
} from "../util/index.js";

/** What one path should resolve to after an edit. */
interface Expectation {
  path: string;
  isClaimed: boolean;
  /** ESLint took the config for this path before, and so must after. */
  wasAccepted: boolean;
  /** Its parser, globals and the like, where the edit could change them and must not. */
  setup?: string;
  /** For each rule, the values that it may have; `null` is omitted. */
  rules: Map<string, (Value | null)[]>;
}

/** What a config should be after an edit. It is plain data, to be checked in a thread that loads the config afresh. */
export interface Intent {
  source: ConfigSource;
  expectations: Expectation[];
  unlinted: string[];
  /** For a published config: the shape of its export, on which its users' code depends. */
  exported?: OpenedConfig["exported"];
}

export interface VerificationFailure {
  reason: string;
  /** The rules whose edits are at fault; empty if that cannot be told. */
  rules: string[];
}

/** The values that a rule may have after the edit; `undefined` if it is to stay as it is. */
export type Forecast = (rule: string, scope: Scope, sample: Sample) => (RuleValue | undefined)[] | undefined;

/** Paths that a careless edit could make ESLint lint. */
const BYSTANDERS = ["ts", "tsx", "jsx", "vue", "md", "json", "css"].flatMap((extension) => [
  `file.${extension}`,
  `src/file.${extension}`,
]);

function setupOf({ opened }: ResolvedConfig, file: string): string {
  return fingerprint({ ...opened.setupFor(path.join(opened.source.directory, file)), defaulted: null });
}

export async function intentOf(
  config: ResolvedConfig,
  edited: readonly string[],
  forecast: Forecast,
  { guardsSetup = false } = {},
): Promise<Intent> {
  const { opened } = config;
  const at = (relative: string): string => path.join(opened.source.directory, relative);
  const toValues = (values: (RuleValue | undefined)[]): (Value | null)[] =>
    values.map((value) => (value ? toValue(value) : null));
  const forecasts = config.scopes.flatMap((scope) => {
    const unchanged = config.configured.map((rule) => [rule, toValues([config.valueIn(scope, rule)])] as const);
    const shared = new Map<string, Expectation["rules"]>();
    return scope.samples.map((sample) => {
      const changed = edited.map(
        (rule) => [rule, toValues(forecast(rule, scope, sample) ?? [config.valueIn(scope, rule)])] as const,
      );
      const rules = cached(shared, JSON.stringify(changed), () => new Map([...unchanged, ...changed]));
      const setup = guardsSetup ? setupOf(config, sample.path) : undefined;
      return { path: sample.path, isClaimed: opened.claims(at(sample.path)), setup, rules };
    });
  });
  const expectations: Expectation[] = [];
  for (const each of forecasts) {
    expectations.push({
      ...each,
      wasAccepted: await opened.calculateRules(at(each.path)).then(
        () => true,
        () => false,
      ),
    });
  }
  return {
    source: opened.source,
    expectations,
    exported: opened.source.entry === undefined ? undefined : opened.exported,
    unlinted: [...config.unlinted, ...BYSTANDERS].filter((file) => !opened.claims(at(file))),
  };
}

/** ESLint fills in default options, so its value is right if it holds the intended one. */
function holds(calculated: unknown, intended: Value | null): boolean {
  if (calculated === undefined || intended === null) return calculated === undefined && intended === null;
  const [severity, ...options] = toValue(parseRuleValue(calculated));
  return severity === intended[0] && fingerprint(overDefaults(options, intended.slice(1))) === fingerprint(options);
}

async function objectionTo(
  { source, expectations, unlinted, exported }: Intent,
  options: CommonOptions,
): Promise<VerificationFailure | undefined> {
  const context = createContext(options);
  const config = new ResolvedConfig(await open(source, context), context.show(source.file));
  const at = (relative: string): string => path.join(source.directory, relative);
  if (exported !== undefined && config.opened.exported !== exported)
    return { reason: `${config.name} would no longer export its published ${exported}`, rules: [] };
  const stray = unlinted.find((file) => config.opened.claims(at(file)));
  if (stray !== undefined) return { reason: `ESLint would start to lint ${stray}`, rules: [] };

  const checked = new Map<Scope, Set<unknown>>();
  for (const { path: file, isClaimed, wasAccepted, setup, rules } of expectations) {
    const scope = config.addSample({ path: file, globs: [], speculative: false });
    if (!scope || config.opened.claims(at(file)) !== isClaimed)
      return { reason: `it would change whether ESLint lints ${file}`, rules: [] };
    if (setup !== undefined && setup !== setupOf(config, file))
      return { reason: `it would change the parser, globals or settings of ${file}`, rules: [] };
    const done = cached(checked, scope, () => new Set());
    if (done.has(rules)) continue;
    done.add(rules);

    let calculated: Record<string, unknown> | undefined;
    try {
      calculated = await config.opened.calculateRules(at(file));
    } catch (error) {
      if (wasAccepted) return { reason: `ESLint would refuse the config: ${firstLineOf(error)}`, rules: [] };
    }
    const actualOf = (rule: string): Value | null => {
      const value = config.valueIn(scope, rule);
      return value ? toValue(value) : null;
    };
    const wrong = unique([...rules.keys(), ...config.configured]).filter((rule) => {
      const actual = actualOf(rule);
      const isIntended = (rules.get(rule) ?? [null]).some((value) => JSON.stringify(value) === JSON.stringify(actual));
      return (
        !isIntended || (calculated && !holds(Object.hasOwn(calculated, rule) ? calculated[rule] : undefined, actual))
      );
    });
    const [first] = wrong;
    const show = (value: Value | null | undefined): string => (value ? showValue(value) : "omitted");
    if (first !== undefined)
      return {
        reason: `for ${file}, ${first} would be ${show(actualOf(first))} and not ${show(rules.get(first)?.[0])}`,
        rules: wrong,
      };
  }
  return undefined;
}

/** Loads each config as it is on disk, and asks ESLint whether it is as intended. */
export const confirmIntents: Task<{ intents: Intent[]; options: CommonOptions }, VerificationFailure | undefined> = {
  name: "confirmIntents",
  async run({ intents, options }) {
    for (const intent of intents) {
      const objection = await objectionTo(intent, options);
      if (objection) return objection;
    }
    return undefined;
  },
};
