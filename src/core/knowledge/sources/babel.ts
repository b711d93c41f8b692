import type { Source } from "../types.js";

export const babel: Source = {
  package: "@babel/eslint-plugin",
  prefixes: ["@babel", "babel"],
  extendsCoreNamesakes: true,
  rules: {},
};
