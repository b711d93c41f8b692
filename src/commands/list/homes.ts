// Chooses the `rules` object in which `-u --write` declares each rule: the one that holds most rules of its kind.
import path from "node:path";
import {
  isKept,
  servesOthers,
  type Collection,
  type Member,
  type PublishedFiles,
  type ResolvedConfig,
  type ConfigWithOrigins,
} from "../../core/config/index.js";
import { pluginOfId, type Layer, type Rule } from "../../core/eslint/index.js";
import { cached, groupBy, installedPackageOf, isOn, unique } from "../../core/util/index.js";

/** An object that the project wrote, with the settings in it that take part in one config. */
interface Candidate {
  object: Collection;
  members: Member[];
  layers: Layer[];
}

/** A layer that applies to one of these is for a language, and not for a corner of the project such as its tests. */
const PLAIN_FILES = ["js", "jsx", "ts", "tsx"].flatMap((extension) => [`file.${extension}`, `src/file.${extension}`]);

function findCandidates({ config, origins }: ConfigWithOrigins): Candidate[] {
  const written = config.configured
    .flatMap((id) => config.reachedSettingsOf(id))
    .filter((setting) => !origins.isKept(setting.layer) && !setting.layer.eslintrc?.fromParent)
    .flatMap((setting) => {
      const { member, beneath } = origins.setting(setting);
      const members = [...beneath.map((write) => write.member), member].filter((each) => each !== undefined);
      return members.map((each) => ({
        member: each,
        layer: setting.layer,
        isConditional: origins.layer(setting.layer).conditional,
      }));
    });
  return [...groupBy(written, ({ member }) => member.parent)]
    .filter(([object, uses]) => !object.isConditional && !uses.every(({ isConditional }) => isConditional))
    .map(([object, uses]) => ({
      object,
      members: unique(uses.map(({ member }) => member)).sort((a, b) => a.start - b.start),
      layers: unique(uses.map(({ layer }) => layer)),
    }));
}

export class Homes {
  readonly #candidates = new Map<ConfigWithOrigins, Candidate[]>();
  readonly #editable = new Map<string, boolean>();

  constructor(
    /** Every config that an edit could reach. */
    private readonly affected: readonly ConfigWithOrigins[],
    private readonly published: PublishedFiles,
    /** The file that the user chose with `--into`. */
    private readonly into: string | undefined,
  ) {}

  #candidatesOf(configWithOrigins: ConfigWithOrigins): Candidate[] {
    return cached(this.#candidates, configWithOrigins, () => findCandidates(configWithOrigins));
  }

  /** Whether a config has this object in one of its layers. */
  isPartOf(configWithOrigins: ConfigWithOrigins, object: Collection): boolean {
    return this.#candidatesOf(configWithOrigins).some((candidate) => candidate.object === object);
  }

  #isEditable(object: Collection): boolean {
    const { path: file } = object.source;
    if (isKept(object) || installedPackageOf(file) !== null || this.published.isBuilt(file)) return false;
    if (this.into !== undefined) return file === this.into;
    return cached(this.#editable, file, () => !servesOthers(file, this.affected));
  }

  /** Another config may have the object too, after a setting that turns the rule on. */
  #wouldTurnOff(rule: string, object: Collection): boolean {
    return this.affected.some((configWithOrigins) => {
      const layers =
        this.#candidatesOf(configWithOrigins).find((candidate) => candidate.object === object)?.layers ?? [];
      const enabling = configWithOrigins.config.settingsOf(rule).filter(({ value }) => isOn(value));
      return enabling.some(({ layer }) => layers.some(({ index }) => index >= layer.index));
    });
  }

  /** A project's setting must apply wherever the rule is loaded. A shareable config often has `files` on all its layers. */
  #isBroadEnough({ layers }: Candidate, rule: string, config: ResolvedConfig): boolean {
    const loading = config.scopes.filter((scope) => scope.rule(rule));
    if (this.into !== undefined || loading.every((scope) => layers.some((layer) => scope.has(layer)))) return true;
    const { source } = config.opened;
    if (source.entry === undefined) return false;
    return PLAIN_FILES.some((file) => {
      const applied = config.opened.layersFor(path.join(source.directory, file));
      return layers.some(({ index }) => applied?.includes(index));
    });
  }

  /**
   * The settings among which to declare a rule; `undefined` if no object suits.
   * `listed` is the config as `--ext` or `--file` narrowed it, on whose list of unused rules the rule must not stay.
   */
  neighboursFor(rule: Rule, configWithOrigins: ConfigWithOrigins, listed: ResolvedConfig): Member[] | undefined {
    const { config } = configWithOrigins;
    const ranked = this.#candidatesOf(configWithOrigins)
      .map((candidate) => {
        const ofPlugin = candidate.members.filter(({ key }) => pluginOfId(key ?? "") === pluginOfId(rule.id));
        const ofType =
          rule.plugin === null ? ofPlugin.filter(({ key }) => config.rules.get(key ?? "")?.type === rule.type) : [];
        return { candidate, ofPlugin, ofType };
      })
      .filter(({ ofPlugin }) => ofPlugin.length > 0 || this.into !== undefined)
      .sort((a, b) => b.ofType.length - a.ofType.length || b.ofPlugin.length - a.ofPlugin.length);
    const best = ranked.find(
      ({ candidate }) =>
        candidate.layers.some((layer) => listed.reached.has(layer)) &&
        this.#isEditable(candidate.object) &&
        this.#isBroadEnough(candidate, rule.id, config) &&
        !this.#wouldTurnOff(rule.id, candidate.object),
    );
    if (!best) return undefined;
    return best.ofPlugin.length > 0 ? best.ofPlugin : best.candidate.members;
  }
}
