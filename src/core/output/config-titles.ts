import { isMainEntry } from "../config/index.js";
import { labelOfEntry, type EntryName } from "../rules/index.js";
import { plain, type Paint } from "./terminal.js";

export type ConfigName = { config: string } & EntryName;

/**
 * The heading of a config's results; `undefined` where it needs none. A package's main entry comes first and has none,
 * so that its lists read the same whether or not the package has other entries.
 */
export function titleOf(config: ConfigName, configs: readonly ConfigName[]): string | undefined {
  const others = configs.filter((other) => other !== config);
  const isAddOn = (each: ConfigName): boolean => each.wholePackage === true && !isMainEntry(each);
  if (!isAddOn(config) && others.every(isAddOn)) return undefined;
  const needsLabel = isAddOn(config) || others.some((other) => other.config === config.config);
  const label = needsLabel ? labelOfEntry(config) : undefined;
  return label === undefined ? config.config : `${config.config}: ${label}`;
}

/** Each config's lines, under its name if there are several. */
export function perConfig<Config extends ConfigName>(
  configs: readonly Config[],
  paint: Paint,
  linesOf: (config: Config) => string[],
): string[] {
  return configs.flatMap((config) => {
    const lines = linesOf(config);
    const title = titleOf(config, configs);
    return title !== undefined && lines.length > 0 ? ["", paint("underline", plain(title)), ...lines] : lines;
  });
}
