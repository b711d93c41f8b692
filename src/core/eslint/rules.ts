import { namesOtherPreset } from "../knowledge/index.js";
import { cached, dig, isList, isRecord, isText, textOrNull } from "../util/index.js";
import { builtinRules } from "./engine.js";
import type { Deprecation, Plugin, RuleDefinition, RuleMeta } from "./insides.js";
import type { Installation } from "./installation.js";
import { packageOfPlugin, pluginNameOf } from "./names.js";
import { coreRuleFolder, isDeprecatedBySource, pluginRuleFolder } from "./rule-sources.js";

export interface Replacement {
  id: string;
  /** The package to install, where the rule moved to another. */
  package: string | null;
}

/** ESLint 8 also takes a bare function as a rule. */
export function toDefinition(rule: unknown): RuleDefinition | undefined {
  if (typeof rule !== "function") return isRecord(rule) ? (rule as unknown as RuleDefinition) : undefined;
  return { create: rule as RuleDefinition["create"], meta: { schema: (rule as Partial<RuleDefinition>).schema } };
}

/** A rule and its metadata, the same for every ESLint version. The rule's file is loaded at the first need. */
export class Rule {
  readonly id: string;
  /** `null` for a core rule. */
  readonly plugin: string | null;
  #deprecated: boolean | undefined;

  constructor(
    readonly name: string,
    /** The name that the config gives its plugin; empty for the rules of `--rulesdir`. */
    prefix: string | null,
    /** The plugin's object. */
    readonly home: Plugin | undefined,
    private readonly load: () => unknown,
    /** Where its source is, if that can tell whether it is deprecated. */
    private readonly folder: string | undefined,
  ) {
    this.id = prefix ? `${prefix}/${name}` : name;
    this.plugin = prefix === "" ? "rulesdir" : prefix;
  }

  /** As its plugin exports it. */
  get original(): unknown {
    return this.load();
  }

  get definition(): RuleDefinition | undefined {
    return toDefinition(this.load());
  }

  get meta(): RuleMeta {
    return this.definition?.meta ?? {};
  }

  get #deprecation(): Deprecation {
    const { deprecated } = this.meta;
    return typeof deprecated === "object" && deprecated !== null ? deprecated : {};
  }

  get deprecated(): boolean {
    return (this.#deprecated ??=
      (this.folder === undefined ? undefined : isDeprecatedBySource(this.folder, this.name)) ??
      Boolean(this.meta.deprecated));
  }

  get availableUntil(): string | null {
    return textOrNull(this.#deprecation.availableUntil);
  }

  /** What its authors say about its deprecation. */
  get deprecationNote(): string | null {
    return textOrNull(this.meta.deprecated) ?? textOrNull(this.#deprecation.message);
  }

  get description(): string | null {
    return textOrNull(this.meta.docs?.description);
  }

  get url(): string | null {
    return textOrNull(this.meta.docs?.url);
  }

  get type(): string | null {
    return textOrNull(this.meta.type);
  }

  get fixable(): boolean {
    return Boolean(this.meta.fixable);
  }

  get recommended(): boolean {
    const declared = this.meta.docs?.recommended;
    if (isRecord(declared)) return Boolean(declared.recommended);
    if (declared !== undefined) return Boolean(declared) && !namesOtherPreset(declared);
    const presets = [["recommended"], ["flat/recommended"], ["flat", "recommended"]].flatMap((keys) =>
      dig(this.home?.configs, ...keys),
    );
    return presets.some((preset) => {
      const rules = Object.entries(dig(preset, "rules") ?? {}).filter(([id]) => id.endsWith(`/${this.name}`));
      return rules.some(([, entry]) => ![0, "off"].includes((isList(entry) ? entry[0] : entry) as string));
    });
  }

  get needsTypes(): boolean {
    return this.meta.docs?.requiresTypeChecking === true;
  }

  get replacements(): Replacement[] {
    const detailed = this.#deprecation.replacedBy;
    if (Array.isArray(detailed) && detailed.length > 0) {
      return detailed.flatMap((entry): Replacement[] => {
        const name = isText(entry) ? entry : entry?.rule?.name;
        const owner = isText(entry) ? null : textOrNull(entry?.plugin?.name);
        if (!isText(name)) return [];
        if (owner === null || owner === "eslint") return [{ id: owner ? name : this.#sibling(name), package: null }];
        const prefix = `${pluginNameOf(owner)}/`;
        return [{ id: name.startsWith(prefix) ? name : prefix + name, package: packageOfPlugin(owner) }];
      });
    }
    const plain = this.meta.replacedBy;
    return (isList(plain) ? plain.filter(isText) : []).map((name) => ({ id: this.#sibling(name), package: null }));
  }

  /** A bare name means a rule of the same plugin, if it has one. */
  #sibling(name: string): string {
    return name !== this.name && this.home?.rules?.[name] ? `${this.plugin ?? ""}/${name}` : name;
  }
}

const coreRuleMaps = new WeakMap<Installation, Map<string, Rule>>();
const pluginRuleMaps = new WeakMap<Plugin, Map<string, Map<string, Rule>>>();

export function coreRules(eslint: Installation): ReadonlyMap<string, Rule> {
  return cached(coreRuleMaps, eslint, () => {
    const definitions = builtinRules(eslint);
    const folder = coreRuleFolder(eslint);
    return new Map(
      [...definitions.keys()].map((id) => [id, new Rule(id, null, undefined, () => definitions.get(id), folder)]),
    );
  });
}

export function pluginRules(name: string, plugin: Plugin): ReadonlyMap<string, Rule> {
  return cached(
    cached(pluginRuleMaps, plugin, () => new Map()),
    name,
    () => {
      const definitions = plugin.rules ?? {};
      const folder = pluginRuleFolder(plugin);
      const rules = Object.keys(definitions).map(
        (rule) => new Rule(rule, name, plugin, () => definitions[rule], folder),
      );
      return new Map(rules.map((rule) => [rule.id, rule]));
    },
  );
}
