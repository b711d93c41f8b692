import { dig, isList, isText } from "../shared/index.js";
import type { Installation } from "./installation.js";

const FORMATTING =
  "block-spacing brace-style comma-dangle comma-spacing indent key-spacing keyword-spacing lines-around-comment lines-between-class-members member-delimiter-style no-extra-parens no-extra-semi object-curly-spacing padding-line-between-statements quotes semi space-before-blocks space-before-function-paren space-infix-ops type-annotation-spacing";

const TYPESCRIPT_ESLINT: [name: string, successors: string[]][] = [
  ["ban-types", ["no-restricted-types", "no-empty-object-type", "no-unsafe-function-type", "no-wrapper-object-types"]],
  ["no-throw-literal", ["only-throw-error"]],
  ["no-useless-template-literals", ["no-unnecessary-template-expression"]],
];

/** What ESLint 9 and typescript-eslint 8 removed. Neither keeps a list of these. */
const REMOVED = new Map<string, string[]>([
  ["require-jsdoc", ["jsdoc/require-jsdoc"]],
  ["valid-jsdoc", ["jsdoc/valid-types"]],
  ["@typescript-eslint/func-call-spacing", ["@stylistic/function-call-spacing"]],
  ...FORMATTING.split(" ").map((name): [string, string[]] => [`@typescript-eslint/${name}`, [`@stylistic/${name}`]]),
  ...TYPESCRIPT_ESLINT.map(([name, successors]): [string, string[]] => [
    `@typescript-eslint/${name}`,
    successors.map((each) => `@typescript-eslint/${each}`),
  ]),
]);

/** The successors of a rule that was removed; `undefined` if no such rule is known. */
export function successorsOfRemoved(eslint: Installation, id: string): string[] | undefined {
  const successors = dig(eslint.require("./conf/replacements.json"), "rules", id);
  return isList(successors) ? successors.filter(isText) : REMOVED.get(id);
}
