import type { Source } from "../types.js";

export const jest: Source = { package: "eslint-plugin-jest", prefixes: ["jest"], rules: {} };
