import {
  placeOf,
  type Member,
  type SourceFile,
  type Span,
  type ConfigWithOrigins,
} from "../../../../core/config/index.js";
import { importNamed } from "../../../../core/edit/index.js";
import type { Plugin } from "../../../../core/eslint/index.js";
import { isMendedByCompat } from "../../../../core/knowledge/index.js";
import { plural, unique } from "../../../../core/util/index.js";
import type { Work } from "../work.js";

export interface Thrown {
  rule: string;
  message: string;
}

function wrap(source: SourceFile, { start, end }: Span, name: string, opening: string, work: Work): void {
  importNamed(source, name, "@eslint/compat", work.draft);
  work.need("@eslint/compat", "latest", source.path);
  work.draft.insertions.push({ source, at: start, text: opening }, { source, at: end, text: ")" });
}

/** The keys of `plugins` that load a plugin; `undefined` unless the project writes each of them. */
function keysLoading(plugin: Plugin, { config, origins }: ConfigWithOrigins): Member[] | undefined {
  const keys = config.layers.flatMap((layer) =>
    Object.keys(layer.plugins)
      .filter((name) => layer.plugins[name] === plugin)
      .map((name) => {
        const plugins = origins.layer(layer).object?.members.findLast(({ key }) => key === "plugins")?.value;
        return plugins?.kind === "object" ? plugins.members.findLast(({ key }) => key === name) : undefined;
      }),
  );
  return keys.every((key) => key !== undefined) ? unique(keys) : undefined;
}

function wrapKey(key: Member, work: Work): void {
  const { source } = key.parent;
  const colon = /^\s*:\s*/u.exec(source.text.slice(key.keySpan.end, key.end))?.[0];
  const start = colon === undefined ? key.start : key.keySpan.end + colon.length;
  const opening = `${colon === undefined ? `${key.key ?? ""}: ` : ""}fixupPluginRules(`;
  wrap(source, { start, end: key.end }, "fixupPluginRules", opening, work);
}

/** Gives a plugin's rules back the methods that ESLint has removed. One that a preset loads is reached by wrapping the whole list. */
export function repairThrowing(configWithOrigins: ConfigWithOrigins, thrown: readonly Thrown[], work: Work): void {
  const { config, origins } = configWithOrigins;
  const rules = thrown
    .filter(({ message }) => isMendedByCompat(message))
    .flatMap(({ rule }) => config.rules.get(rule) ?? []);
  const plugins = unique(rules.flatMap(({ home }) => home ?? []));
  const { entry } = origins;
  if (plugins.length === 0 || config.opened.format !== "flat" || !entry?.exportSpan) return;
  const names = unique(rules.map(({ plugin }) => plugin)).join(" and ");
  const purpose = `so that ${plural(unique(rules).length, "rule")} of ${names} can run.`;
  const keys = plugins.map((plugin) => keysLoading(plugin, configWithOrigins));
  if (keys.every((each) => each !== undefined)) {
    const isWrapped = ({ parent, end }: Member): boolean =>
      work.draft.insertions.some((each) => each.source === parent.source && each.at === end);
    for (const key of keys.flat().filter((each) => !isWrapped(each))) {
      wrapKey(key, work);
      work.say("compat", `Wrapped the plugin in \`fixupPluginRules\`, ${purpose}`, key);
    }
    return;
  }
  wrap(
    entry,
    entry.exportSpan,
    "fixupConfigRules",
    `fixupConfigRules(${config.opened.exported === "promise" ? "await " : ""}`,
    work,
  );
  work.say(
    "compat",
    `Wrapped the config in \`fixupConfigRules\`, ${purpose}`,
    entry.path,
    placeOf(entry, entry.exportSpan.start).line,
  );
}
