import path from "node:path";
import type { ConfigWithOrigins } from "../../core/config/index.js";
import { OTHER_LINTERS } from "../../core/knowledge/index.js";
import { commandsOfEveryScript, lintPlanOf, listIfReadable } from "../../core/project/index.js";
import { ancestors, cached, isInside, isText, nearestManifest, type Context } from "../../core/util/index.js";

const CONFIG_NAME = /^(?:\.eslintrc(?:$|[.-])|\.oxlintrc\.|eslint[.-](?:.*\.)?config\.)/u;

/** Finds what else may lint a file, with rules that the audited config has off. */
export class OtherReaders {
  readonly #inDirectories = new Map<string, string | undefined>();
  readonly #inManifests = new Map<string, string | undefined>();

  constructor(
    private readonly configs: readonly ConfigWithOrigins[],
    private readonly context: Context,
  ) {}

  #firstUnaudited(directory: string, names: readonly string[]): string | undefined {
    const other = names
      .map((name) => path.resolve(directory, name))
      .find((file) => !this.configs.some(({ origins }) => origins.files.has(file)));
    return other && this.context.show(other);
  }

  #inDirectory(directory: string): string | undefined {
    return cached(this.#inDirectories, directory, () =>
      this.#firstUnaudited(
        directory,
        listIfReadable(directory).files.filter((name) => CONFIG_NAME.test(name)),
      ),
    );
  }

  #inManifest(directory: string): string | undefined {
    return cached(this.#inManifests, directory, () => {
      const manifest = nearestManifest(directory);
      if (!manifest) return undefined;
      const linter = OTHER_LINTERS.find((name) => manifest.data.devDependencies?.[name] !== undefined);
      const commands = commandsOfEveryScript(lintPlanOf(directory, this.context));
      if (commands.some(({ notTaken }) => notTaken.includes("--rule"))) return "a script with --rule";
      const named = commands.flatMap(({ invocation }) => invocation.config ?? []);
      return linter ?? this.#firstUnaudited(manifest.directory, named);
    });
  }

  /** A tool, a script or a config file, by name. */
  of(file: string, { config }: ConfigWithOrigins): string | undefined {
    const { directory } = config.opened.source;
    const folders = ancestors(path.dirname(file)).filter((folder) => isInside(directory, folder));
    return this.#inManifest(directory) ?? folders.map((folder) => this.#inDirectory(folder)).find(isText);
  }
}

/** Whether a condition in the config, such as `process.env.CI`, may turn the rule on another day. */
export function dependsOnCondition(rule: string, { config, origins }: ConfigWithOrigins): boolean {
  const settings = config.settingsOf(rule);
  if (settings.some((setting) => origins.isConditional(setting))) return true;
  // A branch that was not taken has no layer. It may name the rule, or bring a preset.
  const value = { severity: "off" as const, options: [] };
  const isNamedInBranch = config.layers.every((layer) => origins.isConditional({ rule, layer, entry: "off", value }));
  return isNamedInBranch || (origins.root?.members.some((member) => member.value.kind === "choice") ?? false);
}
