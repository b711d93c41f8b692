/** Packages that obey `eslint-disable` comments, and have rules on that the project's ESLint config does not show. */
export const OTHER_LINTERS: readonly string[] = ["oxlint", "semistandard", "standard", "ts-standard", "xo"];
