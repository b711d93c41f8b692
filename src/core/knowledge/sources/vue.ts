import type { Source } from "../types.js";

/** Its namesakes of core rules cover only templates, so they do not extend those. */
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
