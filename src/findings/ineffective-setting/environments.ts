import type { ResolvedConfig, Scope, ConfigWithOrigins } from "../../core/config/index.js";
import type { Layer } from "../../core/eslint/index.js";
import type { Report } from "../../core/finding/index.js";
import { UNDECLARED_VARIABLES, undeclaredNameIn } from "../../core/knowledge/index.js";
import { RuleProber } from "../../core/lint/index.js";
import { originOfKey, readSome, realFilesOf } from "../../core/rules/index.js";
import { dig, isOn, library, recordOrEmpty } from "../../core/util/index.js";
import type { IneffectiveSetting } from "./setting.js";

/** A layer with more has spread a set of globals, in which `jest` and `browser` are variables. */
const MOST_WRITTEN = 20;
const MOST_READ = 30;
const EDITION = /^es(?:6|20\d\d)$/u;

/** A variable of the environment that ESLint reports as not defined. */
function findUndeclared(
  variables: Record<string, unknown>,
  files: readonly (readonly [Scope, string[]])[],
  config: ResolvedConfig,
): { name: string; file: string } | undefined {
  const rule = config.rules.get(UNDECLARED_VARIABLES);
  const checked = files.filter(([scope]) => isOn(config.valueIn(scope, UNDECLARED_VARIABLES)));
  if (!rule || checked.length === 0) return undefined;
  const prober = new RuleProber(config.opened);
  for (const { file, text } of readSome(
    checked.flatMap(([, own]) => own),
    MOST_READ,
  )) {
    const result = prober.probe(file, [text], [{ id: rule.id, original: rule.original, options: [{}] }]);
    const names = result?.messages.flatMap(({ message }) => undeclaredNameIn(message) ?? []);
    const name = names?.find((each) => Object.hasOwn(variables, each));
    if (name !== undefined) return { name, file };
  }
  return undefined;
}

function findInLayer(
  layer: Layer,
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
): Report<IneffectiveSetting>[] {
  const { config, origins } = configWithOrigins;
  const { globals } = layer.setup;
  if (!origins.layer(layer).own || Object.keys(globals).length > MOST_WRITTEN) return [];
  return Object.keys(globals).flatMap((name): Report<IneffectiveSetting>[] => {
    const variables = globals[name] === true ? dig(library("globals"), name) : undefined;
    if (!variables && !EDITION.test(name)) return [];
    const files = [...realFilesOf(config, configs)].filter(([scope]) => scope.has(layer));
    const undeclared = findUndeclared(recordOrEmpty(variables), files, config);
    // No program has a variable that is named after an edition.
    if (!undeclared && !(EDITION.test(name) && files.length > 0)) return [];
    const origin = originOfKey(layer, configWithOrigins, "languageOptions", "globals", name);
    const isFlat = config.opened.format === "flat";
    return [{ config, origin, data: { why: "environment", name, undeclared, isFlat } }];
  });
}

/** `globals: { node: true }` declares one variable. */
export function findEnvironmentsAsGlobals(
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
): Report<IneffectiveSetting>[] {
  return [...configWithOrigins.config.reached].flatMap((layer) => findInLayer(layer, configWithOrigins, configs));
}
