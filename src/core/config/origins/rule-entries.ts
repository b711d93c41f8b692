import { groupBy, isRecord } from "../../util/index.js";
import type { Expression, Member } from "../syntax/tree.js";
import { ANYTHING, calleeName, canBe, type Evaluator, type ResolvedValue } from "./evaluator.js";

/** One contribution to a `rules` object: a key, or a spread whose keys are unknown. */
export interface WrittenRuleEntry {
  /** `undefined` if the entry may set any rule, as a spread of a computed value may. */
  rule: string | undefined;
  value: unknown;
  /** Present if the key is written in the project. */
  member?: Member;
  package: string | null;
  /** Whether the entry is in one branch of a condition. */
  optional: boolean;
}

function entriesOf(
  expression: Expression | ResolvedValue,
  evaluator: Evaluator,
  optional: boolean,
): WrittenRuleEntry[] {
  const computed = (packageName: string | null): WrittenRuleEntry[] => [
    { rule: undefined, value: ANYTHING, package: packageName, optional },
  ];
  return evaluator.withDepthLimit(computed(null), () => {
    const resolved = evaluator.resolve(expression);
    if (resolved.kind === "literal") return [];
    if (resolved.kind === "choice") return resolved.options.flatMap((option) => entriesOf(option, evaluator, true));
    if (resolved.kind === "external" && isRecord(resolved.value)) {
      return Object.entries(resolved.value).map(([rule, value]) => ({
        rule,
        value,
        package: resolved.package,
        optional,
      }));
    }
    if (resolved.kind === "call" && calleeName(resolved) === "Object.assign") {
      return resolved.args.members.flatMap(({ value }) => entriesOf(value, evaluator, optional));
    }
    if (resolved.kind !== "object") return computed(evaluator.packageBehind(resolved));
    return resolved.members.flatMap((member): WrittenRuleEntry[] => {
      if (member.isSpread) return entriesOf(member.value, evaluator, optional);
      if (member.key === undefined) return computed(null);
      if (member.key === "__proto__") return [];
      return [{ rule: member.key, value: evaluator.staticValue(member.value), member, package: null, optional }];
    });
  });
}

/** The entries of a layer's `rules` as they are written, with spreads expanded. */
export class RuleEntries {
  readonly all: readonly WrittenRuleEntry[];
  /** The entries that may set any rule. */
  readonly computed: readonly WrittenRuleEntry[];
  readonly #byRule: ReadonlyMap<string | undefined, WrittenRuleEntry[]>;
  readonly #order: ReadonlyMap<WrittenRuleEntry, number>;

  constructor(rules: ResolvedValue, evaluator: Evaluator) {
    this.all = entriesOf(rules, evaluator, false);
    this.#byRule = groupBy(this.all, ({ rule }) => rule);
    this.computed = this.#byRule.get(undefined) ?? [];
    this.#order = new Map(this.all.map((entry, index) => [entry, index]));
  }

  /** Returns the entries that can set a rule, in order. */
  for(rule: string): WrittenRuleEntry[] {
    const entries = this.#byRule.get(rule) ?? [];
    if (this.computed.length === 0) return entries;
    return [...entries, ...this.computed].sort((a, b) => (this.#order.get(a) ?? 0) - (this.#order.get(b) ?? 0));
  }

  #canProduceValue(rule: string, actual: unknown): boolean {
    for (const { value, optional } of this.for(rule).toReversed()) {
      if (canBe(value, actual)) return true;
      if (!optional) return false;
    }
    return false;
  }

  /** Whether these entries can have produced exactly these rules. */
  canProduce(rules: Record<string, unknown>): boolean {
    const isPresent = ({ rule, optional }: WrittenRuleEntry): boolean =>
      rule === undefined || optional || Object.hasOwn(rules, rule);
    return (
      this.all.every(isPresent) &&
      Object.keys(rules).every((rule) => rule === "__proto__" || this.#canProduceValue(rule, rules[rule]))
    );
  }

  /** Whether at least half of the written entries are in these rules, as when code has changed the object later. */
  resembles(rules: Record<string, unknown>): boolean {
    const written = this.all.filter(({ rule }) => rule !== undefined);
    const matching = written.filter(({ rule = "", value }) => Object.hasOwn(rules, rule) && canBe(value, rules[rule]));
    return matching.length > 0 && matching.length * 2 >= written.length;
  }
}
