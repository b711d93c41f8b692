import type { Source } from "../types.js";

export const react: Source = {
  package: "eslint-plugin-react",
  prefixes: ["react"],
  rules: {
    "boolean-prop-naming": { needsOptions: true },
    "forbid-dom-props": { needsOptions: true },
    "forbid-elements": { needsOptions: true },
    "jsx-indent": { style: { kind: "indent", defaultSize: 4 } },
    "jsx-indent-props": { style: { kind: "indent", defaultSize: 4, canAlignWithFirst: true } },
    "jsx-uses-react": { helper: true },
    "jsx-uses-vars": { helper: true },
  },
};
