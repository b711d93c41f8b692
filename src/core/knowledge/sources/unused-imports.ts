import type { Source } from "../types.js";

export const unusedImports: Source = {
  package: "eslint-plugin-unused-imports",
  prefixes: ["unused-imports"],
  extendsCoreNamesakes: true,
  rules: {},
};
