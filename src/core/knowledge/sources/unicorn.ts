import type { Source } from "../types.js";

export const unicorn: Source = {
  package: "eslint-plugin-unicorn",
  prefixes: ["unicorn"],
  rules: {
    "no-nested-ternary": { layout: true },
    "number-literal-case": { layout: true },
    "string-content": { needsOptions: true },
    "template-indent": { layout: true },
  },
};
