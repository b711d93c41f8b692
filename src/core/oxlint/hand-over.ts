import type { ResolvedConfig } from "../config/index.js";
import type { Layer } from "../eslint/index.js";

/** eslint-plugin-oxlint names each of its layers, and `extends` puts its own words before that. */
export function isHandOver({ name, eslintrc }: Layer): boolean {
  return [name ?? "", ...(eslintrc?.extends ?? [])].some((each) => /(?:^|> |plugin:)oxlint\//u.test(each));
}

export function isHandedOver(rule: string, config: ResolvedConfig): boolean {
  return config.settingsOf(rule).some(({ layer }) => isHandOver(layer));
}
