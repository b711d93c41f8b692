import type { Source } from "../types.js";

export const vitest: Source = { package: "@vitest/eslint-plugin", prefixes: ["vitest", "@vitest"], rules: {} };
