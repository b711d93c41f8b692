import type { ConfigWithOrigins, ResolvedConfig, Scope } from "../../core/config/index.js";
import { nameOfParser } from "../../core/eslint/index.js";
import { rivalRootsIn, TYPESCRIPT_PARSER } from "../../core/knowledge/index.js";
import { RuleProber } from "../../core/lint/index.js";
import { reachesDirectory } from "../../core/project/index.js";
import { originOfKey } from "../../core/rules/index.js";
import type { Found } from "./failure.js";

/** This process has loaded every config, as an editor's would. So typescript-eslint is asked whether it can choose a root. */
export function findRivalRoots(
  configWithOrigins: ConfigWithOrigins,
  files: ReadonlyMap<Scope, string[]>,
  configs: readonly ResolvedConfig[],
): Found[] {
  const { opened } = configWithOrigins.config;
  if (configs.length < 2 || opened.format !== "flat") return [];
  const isUndecided = (scope: Scope): boolean =>
    !scope.layerWithParserOption("tsconfigRootDir") &&
    scope.layersWithParser.slice(-1).some(({ setup }) => nameOfParser(setup.parser) === TYPESCRIPT_PARSER);
  const [scope, [file] = []] = [...files].find(([each]) => isUndecided(each)) ?? [];
  const layer = scope?.layersWithParser.at(-1);
  if (!scope || !layer || file === undefined) return [];

  const roots = rivalRootsIn(new RuleProber(opened, false).parse(file, "")?.message ?? "");
  const rivals = configs.map((each) => each.opened.source).filter(({ directory }) => roots.includes(directory));
  if (rivals.length < 2) return [];
  const stopsLint = (opened.source.commands ?? []).some(
    (command) =>
      reachesDirectory(command.invocation, opened.source.directory) &&
      rivals.filter(({ commands }) => commands?.includes(command)).length > 1,
  );
  const origin = originOfKey(layer, configWithOrigins, "languageOptions", "parser");
  return [{ failure: { why: "rival-roots" }, origin, scopes: [scope], seenOn: [file], sparesLint: !stopsLint }];
}
