import type { Source } from "../types.js";

/** The plugin's rules with the names of core rules check only templates, so they do not replace the core rules. */
export const vue: Source = {
  package: "eslint-plugin-vue",
  prefixes: ["vue"],
  fileExtension: ".vue",
  rules: {
    "block-lang": { needsOptions: true },
    "comment-directive": { helper: true },
    "html-indent": { style: { kind: "indent", defaultSize: 2 }, templateOnly: true },
    "jsx-uses-vars": { helper: true },
    "match-component-file-name": { needsOptions: true },
    "max-len": { style: { kind: "line-length" }, numberMeans: "code" },
    "max-lines-per-block": { needsOptions: true },
    "max-props": { needsOptions: true },
    "max-template-depth": { needsOptions: true },
    "no-unsupported-features": { needsOptions: true },
    "script-indent": { style: { kind: "indent", defaultSize: 2 } },
  },
};
