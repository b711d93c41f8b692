import type { Source } from "../types.js";

export const importPlugin: Source = {
  package: "eslint-plugin-import",
  prefixes: ["import"],
  rules: {
    "enforce-node-protocol-usage": { needsOptions: true },
    "no-extraneous-dependencies": {
      strictToLax: [
        { option: "devDependencies", values: [false, true] },
        { option: "optionalDependencies", values: [false, true] },
        { option: "peerDependencies", values: [false, true] },
      ],
    },
    "no-restricted-paths": { needsOptions: true },
    "no-unused-modules": { needsOptions: true },
  },
};
