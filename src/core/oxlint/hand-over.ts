// eslint-plugin-oxlint turns off the ESLint rules that oxlint is expected to run. Such a rule is "handed over".
import type { ResolvedConfig } from "../config/index.js";
import type { Layer } from "../eslint/index.js";

/**
 * Whether a layer comes from eslint-plugin-oxlint. Its flat configs have names like `oxlint/react`, which `extends`
 * turns into `parent > oxlint/react`. An eslintrc config extends `plugin:oxlint/…`.
 */
export function isOxlintPluginLayer({ name, eslintrc }: Layer): boolean {
  return [name ?? "", ...(eslintrc?.extends ?? [])].some((label) => /(?:^|> |plugin:)oxlint\//u.test(label));
}

export function isHandedOver(rule: string, config: ResolvedConfig): boolean {
  return config.settingsOf(rule).some(({ layer }) => isOxlintPluginLayer(layer));
}
