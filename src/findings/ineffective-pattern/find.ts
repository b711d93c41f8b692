import path from "node:path";
import { isKept, type Member, type ResolvedConfig, type ConfigWithOrigins } from "../../core/config/index.js";
import { ignoresGlobally, type Layer } from "../../core/eslint/index.js";
import type { CheckedProject, Report } from "../../core/finding/index.js";
import { findList, isPreset, memberOf, stringsOf } from "../../core/rules/index.js";
import { groupBy, installedPackageOf, isText, toArray, unique } from "../../core/util/index.js";
import type { PatternList } from "./evidence.js";
import type { Flaw, IneffectivePattern, Role } from "./flaw.js";
import { findDirectory, findNotGlobal } from "./ignores.js";
import { findImported } from "./imported.js";
import { findNegatedFiles, findPowerlessNegation } from "./negations.js";
import { findAddsNoFiles, findRootOnly } from "./reach.js";
import { findGlobsCutShort } from "./shell.js";
import { findSlip } from "./slips.js";

interface OwnList extends PatternList {
  written: Member;
}

interface Judged {
  list: OwnList;
  pattern: string;
  member: Member;
  flaw: Flaw | undefined;
}

const ESLINTRC_ROLES: Record<string, Role> = {
  files: "files",
  excludedFiles: "layer-ignores",
  ignorePatterns: "global-ignores",
};

function listsOfLayer(
  { config, origins }: ConfigWithOrigins,
  layer: Layer,
  configs: readonly ResolvedConfig[],
): OwnList[] {
  const { opened } = config;
  if (layer.fromScript || layer.eslintrc?.fromParent) return [];
  const base = path.resolve(opened.source.directory, isText(layer.data.basePath) ? layer.data.basePath : "");
  const common = { config, configs, layer, base };
  if (opened.format === "eslintrc") {
    const { own, object } = origins.layer(layer);
    return Object.entries(ESLINTRC_ROLES).flatMap(([key, role]) => {
      const written = own ? memberOf(object, key) : undefined;
      if (!written || (role === "global-ignores" && opened.source.invocation?.ignores === false)) return [];
      const strings = stringsOf(written);
      // ESLint keeps no copy of the list, so one that is partly computed is not known.
      const isWhole = written.value.kind !== "array" || written.value.members.length === strings.length;
      return isWhole && written.value.kind !== "choice"
        ? [{ ...common, role, written, entries: strings.map(({ text }) => text) }]
        : [];
    });
  }
  const roles: Record<string, Role> = {
    files: "files",
    ignores: ignoresGlobally(opened, layer) ? "global-ignores" : "layer-ignores",
  };
  return Object.entries(roles).flatMap(([key, role]) => {
    const entries = toArray<unknown>(layer.data[key]);
    const written = entries.length > 0 ? findList(origins, config.layers, layer, key) : undefined;
    return written ? [{ ...common, role, written, entries }] : [];
  });
}

function patternsOf({ entries }: PatternList): string[] {
  return unique(entries.flat().filter(isText));
}

function findFlaw(list: OwnList, pattern: string, own: readonly PatternList[]): Flaw | undefined {
  // A preset's patterns are for other projects' files, so only what can match nowhere is wrong.
  if (isPreset(list.config)) return list.role === "files" ? findSlip(list, pattern) : undefined;
  return (
    findNotGlobal(list, pattern) ??
    findSlip(list, pattern) ??
    findImported(list, pattern, list.written.parent.source.path) ??
    findDirectory(list, pattern) ??
    findNegatedFiles(list, pattern) ??
    findPowerlessNegation(list, pattern) ??
    findRootOnly(list, pattern, own) ??
    findAddsNoFiles(list, pattern)
  );
}

function judge(configWithOrigins: ConfigWithOrigins, configs: readonly ResolvedConfig[]): Judged[] {
  const lists = configWithOrigins.config.layers
    .flatMap((layer) => listsOfLayer(configWithOrigins, layer, configs))
    .filter(({ written }) => installedPackageOf(written.parent.source.path) === null);
  const judged: Judged[] = [];
  for (const list of lists.filter(({ layer }) => !configWithOrigins.origins.isKept(layer))) {
    const strings = stringsOf(list.written);
    for (const pattern of patternsOf(list)) {
      const member = strings.find(({ text }) => text === pattern)?.member ?? list.written;
      judged.push({ list, pattern, member, flaw: findFlaw(list, pattern, lists) });
    }
  }
  return judged;
}

/** One pattern may serve many layers and configs. A judgement of what was meant must hold in all of them. */
function firstFlawed(uses: readonly Judged[]): Judged | undefined {
  const isIntentKnown = uses.every(({ flaw }) => flaw !== undefined);
  return uses.find(({ flaw }) => flaw && (isIntentKnown || !["root-only", "adds-no-files"].includes(flaw.why)));
}

/** Finds the project's own patterns that do not do what they seem to. */
export function findIneffectivePatterns({ configs }: CheckedProject): Report<IneffectivePattern>[] {
  const resolvedConfigs = configs.map(({ config }) => config);
  const judged: Judged[] = [];
  for (const configWithOrigins of configs) judged.push(...judge(configWithOrigins, resolvedConfigs));
  const alike = groupBy(judged, ({ member, pattern }) => `${member.parent.source.path}:${member.start}:${pattern}`);
  const inConfigs = [...alike.values()].flatMap((uses): Report<IneffectivePattern>[] => {
    const found = firstFlawed(uses);
    if (!found?.flaw) return [];
    const { list, pattern, member, flaw } = found;
    const origin = { own: true, package: null, file: member.parent.source.path, member, kept: isKept(list.written) };
    return [{ config: list.config, origin, data: { pattern, role: list.role, flaw } }];
  });
  return [...inConfigs, ...findGlobsCutShort(resolvedConfigs)];
}
