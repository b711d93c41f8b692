import { isMainEntry } from "../config/index.js";
import { labelOfEntry, type EntryName } from "../rules/index.js";
import { escapeLine, type Paint } from "./terminal.js";

/** The fields of a result that identify its config: the file's path, and the entry or export within it. */
export type TitledConfig = { config: string } & EntryName;

/** Whether a config was read as part of a whole package, and is not that package's main entry. */
function isSecondaryEntry(config: TitledConfig): boolean {
  return config.wholePackage === true && !isMainEntry(config);
}

/**
 * The heading for a config's results, or `undefined` if it needs none. A single config has no heading. Neither has a
 * package's main entry, which comes first, so that its lists read the same whether or not there are other entries.
 */
export function configTitleOf(config: TitledConfig, configs: readonly TitledConfig[]): string | undefined {
  const others = configs.filter((other) => other !== config);
  if (!isSecondaryEntry(config) && others.every(isSecondaryEntry)) return undefined;
  const needsLabel = isSecondaryEntry(config) || others.some((other) => other.config === config.config);
  const label = needsLabel ? labelOfEntry(config) : undefined;
  return label === undefined ? config.config : `${config.config}: ${label}`;
}

/** Concatenates the lines of all configs, and puts each config's title, if it has one, above its lines. */
export function perConfig<Config extends TitledConfig>(
  configs: readonly Config[],
  paint: Paint,
  linesOf: (config: Config) => string[],
): string[] {
  return configs.flatMap((config) => {
    const lines = linesOf(config);
    const title = configTitleOf(config, configs);
    if (title === undefined || lines.length === 0) return lines;
    return ["", paint("underline", escapeLine(title)), ...lines];
  });
}
