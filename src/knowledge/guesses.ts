/** These report nothing. They tell other rules which variables are used, or read a template's directives. */
export function isHelperRule(id: string): boolean {
  return /(?:^|\/)(?:jsx-uses-\w+|[\w-]+-uses-vars|comment-directive)$/u.test(id);
}

/** Whether a plugin has taken over the layout rules that ESLint deprecated. */
export function hasLayoutPlugin(rules: readonly { name: string; plugin: string | null }[]): boolean {
  return rules.some(({ name, plugin }) => plugin !== null && name === "semi");
}
