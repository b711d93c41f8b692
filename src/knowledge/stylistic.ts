/** What to tell someone whose only layout rules are the deprecated ones of ESLint. */
export const LAYOUT_ADVICE =
  "Layout rules such as semi and quotes are deprecated in ESLint. To learn those too, load @stylistic/eslint-plugin or pass -i deprecated.";
