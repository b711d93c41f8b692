import { dig, isRecord } from "../util/index.js";
import { usualIdOf } from "./lookup.js";
import type { RuleName } from "./types.js";

type Options = readonly unknown[];

interface RuleInFight {
  /** The rule, and its namesakes that do the same. */
  ids: readonly string[];
  /** Left out, it holds with any options. */
  when?: (options: Options) => boolean;
}

/** Two rules, each of whose fixes undoes the other's, so that `eslint --fix` never ends with clean code. */
export interface Fight {
  over: string;
  sides: readonly [RuleInFight, RuleInFight];
  advice: string;
}

const layout = (name: string): string[] => [name, `@stylistic/${name}`];

function padsBlocks(wanted: string): RuleInFight {
  return {
    ids: layout("padded-blocks"),
    when: ([option = "always"]) => (isRecord(option) ? option.blocks : option) === wanted,
  };
}

/** Each `exemption` is an option that spares the parentheses in question. */
function removesParens(exemptions: Record<string, unknown[]>): RuleInFight {
  return {
    ids: layout("no-extra-parens"),
    when: ([which = "all", more]) =>
      which === "all" &&
      dig(more, "ignoredNodes") === undefined &&
      !Object.entries(exemptions).some(([key, values]) => values.includes(dig(more, key))),
  };
}

const NO_EMPTY_LINES: RuleInFight = {
  ids: layout("no-multiple-empty-lines"),
  when: ([option]) => dig(option, "max") === 0,
};
const STRICT_MATCHERS: RuleInFight = { ids: ["vitest/prefer-strict-boolean-matchers"] };
const TURN_ONE_OFF = "Turn one of them off.";

export const FIGHTS: readonly Fight[] = [
  {
    over: "a comment at the start of a block",
    sides: [
      padsBlocks("never"),
      {
        ids: layout("lines-around-comment"),
        when: ([option]) =>
          !dig(option, "allowBlockStart") &&
          (dig(option, "beforeBlockComment") !== false || dig(option, "beforeLineComment") === true),
      },
    ],
    advice: "Set `allowBlockStart: true` for lines-around-comment.",
  },
  {
    over: "a comment at the end of a block",
    sides: [
      padsBlocks("never"),
      {
        ids: layout("lines-around-comment"),
        when: ([option]) =>
          !dig(option, "allowBlockEnd") &&
          (dig(option, "afterBlockComment") === true || dig(option, "afterLineComment") === true),
      },
    ],
    advice: "Set `allowBlockEnd: true` for lines-around-comment.",
  },
  {
    over: "the empty lines in a block",
    sides: [padsBlocks("always"), NO_EMPTY_LINES],
    advice: "Set `max: 1` for no-multiple-empty-lines.",
  },
  {
    over: "the empty line between class members",
    sides: [
      { ids: layout("lines-between-class-members"), when: ([option = "always"]) => option === "always" },
      NO_EMPTY_LINES,
    ],
    advice: "Set `max: 1` for no-multiple-empty-lines.",
  },
  {
    over: "the parentheses around an arrow function's condition",
    sides: [
      removesParens({ enforceForArrowConditionals: [false] }),
      {
        ids: layout("no-confusing-arrow"),
        when: ([option]) => dig(option, "allowParens") !== false,
      },
    ],
    advice: "Exempt such conditions in no-extra-parens, or turn one of them off.",
  },
  {
    over: "the parentheses around JSX of several lines",
    sides: [
      removesParens({ ignoreJSX: ["all", "multi-line"] }),
      {
        ids: ["react/jsx-wrap-multilines", "@stylistic/jsx-wrap-multilines"],
        when: ([option]) => ![false, "ignore", "never"].includes(dig(option, "return") as string),
      },
    ],
    advice: 'Set `ignoreJSX: "multi-line"` for no-extra-parens.',
  },
  {
    over: "where `type` stands in an import",
    sides: [
      { ids: ["import/consistent-type-specifier-style"], when: ([option]) => option === "prefer-inline" },
      { ids: ["@typescript-eslint/no-import-type-side-effects"] },
    ],
    advice: TURN_ONE_OFF,
  },
  {
    over: "`toHaveBeenCalledOnce()`",
    sides: [{ ids: ["vitest/prefer-called-once"] }, { ids: ["vitest/prefer-called-times"] }],
    advice: TURN_ONE_OFF,
  },
  {
    over: "the import of Vitest's globals",
    sides: [{ ids: ["vitest/prefer-importing-vitest-globals"] }, { ids: ["vitest/no-importing-vitest-globals"] }],
    advice: TURN_ONE_OFF,
  },
  { over: "`toBeTruthy()`", sides: [STRICT_MATCHERS, { ids: ["vitest/prefer-to-be-truthy"] }], advice: TURN_ONE_OFF },
  { over: "`toBeFalsy()`", sides: [STRICT_MATCHERS, { ids: ["vitest/prefer-to-be-falsy"] }], advice: TURN_ONE_OFF },
];

const IDS = new Set(FIGHTS.flatMap(({ sides }) => sides.flatMap(({ ids }) => ids)));

export function mayFight(rule: RuleName): boolean {
  return IDS.has(usualIdOf(rule));
}

interface ActiveRule {
  rule: RuleName;
  options: Options;
}

/** Over what do the fixes of two rules fight? A pair is found in one order only. */
export function fightsBetween(first: ActiveRule, second: ActiveRule): Fight[] {
  const takes = ({ ids, when }: RuleInFight, { rule, options }: ActiveRule): boolean =>
    ids.includes(usualIdOf(rule)) && (when?.(options) ?? true);
  return FIGHTS.filter(({ sides }) => takes(sides[0], first) && takes(sides[1], second));
}
