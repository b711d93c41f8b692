// What one oxlint command does to each file.
import path from "node:path";
import type { Member } from "../config/index.js";
import { eslintIdOf, isTestUnknownToOxlint, OXLINT_SKIPS, OXLINT_TEST_RULES } from "../knowledge/index.js";
import { cached, groupBy, isOn, once, readText, type Context, type RuleValue } from "../util/index.js";
import { isAllowedByFlag, valueOfFlag } from "./arguments.js";
import type { Command } from "./commands.js";
import { idOfKey, OxlintConfig, oxlintConfigAbove, toRuleValue, type Printed } from "./config.js";
import type { Program } from "./program.js";

/** In oxlint's config. Without a file, oxlint goes by its defaults. */
export interface OxlintPlace {
  file: string | undefined;
  member?: Member;
  /** Of its command, where that decides instead. */
  flag?: string;
}

/** Whether oxlint runs a rule on a file. */
export type Handling = { place: OxlintPlace } & (
  | { why: "runs"; value: RuleValue }
  /** `missed` is an override that turns it on, and does not match the file. */
  | { why: "off"; missed?: Member }
  | { why: "skips" }
  | { why: "lacks" | "types" | "file-type" | "no-test" }
);

interface Setting {
  value: RuleValue;
  override?: number;
}

/** The files that have the same config and overrides share one. */
export interface Treatment {
  config: OxlintConfig;
  overrides: readonly number[];
  /** By oxlint's id. */
  settings: ReadonlyMap<string, Setting>;
}

const COMPONENT = /\.(?:vue|svelte|astro)$/u;

export function isForOxlint(file: string): boolean {
  return /\.[cm]?[jt]sx?$/u.test(file) || COMPONENT.test(file);
}

export function configNamedBy({ cwd, args }: Command): string | undefined {
  const named = valueOfFlag(args, "--config", "-c");
  return named && path.resolve(cwd, named);
}

export class Run {
  readonly #configs = new Map<string | undefined, OxlintConfig>();
  readonly #named: string | undefined;
  readonly #unknownTests = new Map<string, boolean>();
  /** By each file that it lints. */
  readonly treatments = once(() => this.#findTreatments());

  constructor(
    private readonly program: Program,
    readonly command: Command,
    private readonly onRead: Context["onRead"],
  ) {
    this.#named = configNamedBy(command);
  }

  /** The nearest one governs, unless the command says otherwise. */
  #configFor(directory: string): OxlintConfig {
    const { cwd, args } = this.command;
    const file = this.#named ?? oxlintConfigAbove(args.includes("--disable-nested-config") ? cwd : directory);
    return cached(this.#configs, file, () => {
      if (file !== undefined) this.onRead?.(file);
      const naming = file === undefined || file === this.#named ? [] : [`--config=${file}`];
      return new OxlintConfig(file, this.program.askForJson(cwd, [...args, ...naming, "--print-config"]) as Printed);
    });
  }

  #findTreatments(): Map<string, Treatment> {
    const { cwd, args } = this.command;
    const listed = this.program.ask(cwd, [...args, "--debug=files"]).split(/\r?\n/u);
    const files = listed
      .filter((file) => isForOxlint(file) && !/(?:^|\/)node_modules\//u.test(file))
      .map((file) => path.resolve(cwd, file));
    const byDirectory = new Map<string, OxlintConfig>();
    const configOf = (file: string): OxlintConfig =>
      cached(byDirectory, path.dirname(file), () => this.#configFor(path.dirname(file)));
    const entries = [...groupBy(files, configOf)].flatMap(([config, own]) => {
      const matches = config.matchOverrides(own, this.program);
      const known = new Map<string, Treatment>();
      return own.map((file): [string, Treatment] => {
        const overrides = matches.get(file) ?? [];
        return [
          file,
          cached(known, overrides.join(), () => ({ config, overrides, settings: this.#settingsOf(config, overrides) })),
        ];
      });
    });
    return new Map(entries);
  }

  /** An override replaces a rule's options too. Its plugins come with their rules of the categories that are on. */
  #settingsOf({ printed, overrides: all }: OxlintConfig, overrides: readonly number[]): Map<string, Setting> {
    const pluginsIn = (names: readonly string[] | null | undefined): string[] =>
      (names ?? []).map((name) => name.replace("-", "_"));
    const loaded = ["eslint", ...pluginsIn(printed.plugins)];
    const settings = new Map(
      Object.entries(printed.rules ?? {}).map(([key, entry]): [string, Setting] => [
        idOfKey(key),
        { value: toRuleValue(entry) },
      ]),
    );
    for (const override of overrides) {
      const added = pluginsIn(all[override]?.plugins).filter((name) => !loaded.includes(name));
      for (const { id, plugin, category } of this.program.rules().values())
        if (added.includes(plugin) && !settings.has(id))
          settings.set(id, { value: toRuleValue(printed.categories?.[category]), override });
      for (const [key, entry] of Object.entries(all[override]?.rules ?? {})) {
        const { plugin = "eslint" } = this.program.rules().get(idOfKey(key)) ?? {};
        if ([...loaded, ...added].includes(plugin)) settings.set(idOfKey(key), { value: toRuleValue(entry), override });
      }
    }
    return settings;
  }

  get #options(): NonNullable<Printed["options"]> {
    return this.#configFor(this.command.cwd).printed.options ?? {};
  }

  get #failsOnWarnings(): boolean {
    const { denyWarnings = false, maxWarnings } = this.#options;
    return (
      denyWarnings ||
      this.command.args.includes("--deny-warnings") ||
      Number(valueOfFlag(this.command.args, "--max-warnings") ?? maxWarnings) === 0
    );
  }

  /** A file is read only where a rule for tests is on. */
  isUnknownTest(file: string): boolean {
    return cached(this.#unknownTests, file, () => {
      const settings = this.treatments().get(file)?.settings;
      const hasTestRules = OXLINT_TEST_RULES.some((id) => isOn(settings?.get(id)?.value));
      return hasTestRules && isTestUnknownToOxlint(file, () => readText(file));
    });
  }

  /** `id` is ESLint's. A rule of a JavaScript plugin has the same id in both. */
  handling(id: string, file: string): Handling {
    const treatment = this.treatments().get(file);
    if (!treatment) return { why: "skips", place: { file: this.#configFor(path.dirname(file)).file } };
    const { config, settings } = treatment;
    const rule = this.program.ruleFor(id);
    const own = settings.has(id) || !rule ? id : rule.id;
    const setting = settings.get(own) ?? [...settings].find(([other]) => !rule && eslintIdOf(other) === id)?.[1];
    const place = { file: config.file, member: config.writtenRule(own, setting?.override) };
    if (!rule && !setting) return { why: "lacks", place: { file: config.file } };
    if (!isOn(setting?.value) && isAllowedByFlag(this.command.args, own))
      return { why: "off", place: { file: undefined, flag: "-A" } };
    if (!setting || !isOn(setting.value)) return { why: "off", place, missed: missedOverride(own, treatment) };
    if (rule?.needsTypes && !this.#options.typeAware && !this.command.args.includes("--type-aware"))
      return { why: "types", place };
    const isLeftOut = rule?.needsTypes ? COMPONENT.test(file) : OXLINT_SKIPS[own]?.includes(path.extname(file));
    if (isLeftOut) return { why: "file-type", place };
    if (OXLINT_TEST_RULES.includes(own) && this.isUnknownTest(file)) return { why: "no-test", place };
    return {
      why: "runs",
      place,
      value: this.#failsOnWarnings ? { ...setting.value, severity: "error" } : setting.value,
    };
  }
}

function missedOverride(id: string, { config, overrides, settings }: Treatment): Member | undefined {
  const turnsOn = (rules: object | undefined): boolean =>
    Object.entries(rules ?? {}).some(([key, entry]) => idOfKey(key) === id && isOn(toRuleValue(entry)));
  const at = config.overrides.findLastIndex(({ rules }, index) => !overrides.includes(index) && turnsOn(rules));
  return at === -1 || settings.get(id)?.override !== undefined ? undefined : config.writtenOverride(at);
}
