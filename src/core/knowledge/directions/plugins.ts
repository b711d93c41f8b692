import type { DirectionTable } from "./types.js";

export const PLUGIN_DIRECTIONS: DirectionTable = {
  "@typescript-eslint/ban-ts-comment": { "lower-limit": ["minimumDescriptionLength"] },
  "@typescript-eslint/explicit-function-return-type": { permits: ["allowExpressions", "allowedNames"] },
  "@typescript-eslint/explicit-module-boundary-types": {
    permits: ["allowArgumentsExplicitlyTypedAsAny", "allowedNames"],
  },
  "@typescript-eslint/no-confusing-void-expression": { permits: ["ignoreArrowShorthand"] },
  "@typescript-eslint/no-explicit-any": { permits: ["ignoreRestArgs"] },
  "@typescript-eslint/no-extraneous-class": { permits: ["allowEmpty", "allowStaticOnly"] },
  "@typescript-eslint/no-floating-promises": { permits: ["ignoreIIFE", "ignoreVoid"] },
  "@typescript-eslint/no-inferrable-types": { permits: ["ignoreParameters", "ignoreProperties"] },
  "@typescript-eslint/no-misused-promises": { demands: ["checksConditionals", "checksVoidReturn"] },
  "@typescript-eslint/no-namespace": { permits: ["allowDeclarations"] },
  "@typescript-eslint/no-require-imports": { permits: ["allow"] },
  "@typescript-eslint/no-this-alias": { permits: ["allowDestructuring", "allowedNames"] },
  "@typescript-eslint/restrict-template-expressions": {
    permits: ["allowAny", "allowBoolean", "allowNullish", "allowNumber"],
  },
  "@typescript-eslint/unbound-method": { permits: ["ignoreStatic"] },

  "import/max-dependencies": { "upper-limit": ["max"] },
  "import/no-anonymous-default-export": { permits: ["allowArray", "allowArrowFunction", "allowObject"] },
  "import/no-namespace": { permits: ["ignore"] },
  "import/no-nodejs-modules": { permits: ["allow"] },
  "import/no-unassigned-import": { permits: ["allow"] },
  "import/no-unresolved": { permits: ["ignore"], demands: ["commonjs"] },

  "react/forbid-dom-props": { bans: ["forbid"] },
  "react/forbid-elements": { bans: ["forbid"] },
  "react/jsx-max-depth": { "upper-limit": ["max"] },
  "react/jsx-no-bind": { permits: ["allowArrowFunctions", "allowBind", "allowFunctions", "ignoreDOMComponents"] },
  "react/jsx-no-useless-fragment": { permits: ["allowExpressions"] },
  "react/jsx-pascal-case": { permits: ["allowAllCaps", "ignore"] },
  "react/jsx-sort-props": { restyles: ["ignoreCase"] },
  "react/no-multi-comp": { permits: ["ignoreStateless"] },
  "react/no-unknown-property": { permits: ["ignore"] },
  "react/prop-types": { permits: ["ignore", "skipUndeclared"] },
};
