import { groupBy, isRecord } from "../../util/index.js";
import type { Expression, Member } from "../syntax/tree.js";
import { ANYTHING, calleeName, canBe, type Evaluator, type Known } from "./evaluator.js";

/** One step in the making of a `rules` object. */
export interface Entry {
  /** `undefined` where any rules may come in, as from a computed spread. */
  rule: string | undefined;
  value: unknown;
  /** Set if the project wrote it. */
  member?: Member;
  package: string | null;
  /** It stands in one branch of a condition. */
  optional: boolean;
}

function entriesOf(expression: Expression | Known, evaluator: Evaluator, optional: boolean): Entry[] {
  const computed = (name: string | null): Entry[] => [{ rule: undefined, value: ANYTHING, package: name, optional }];
  return evaluator.bounded(computed(null), () => {
    const known = evaluator.resolve(expression);
    if (known.kind === "literal") return [];
    if (known.kind === "choice") return known.options.flatMap((option) => entriesOf(option, evaluator, true));
    if (known.kind === "external" && isRecord(known.value)) {
      return Object.entries(known.value).map(([rule, value]) => ({ rule, value, package: known.package, optional }));
    }
    if (known.kind === "call" && calleeName(known) === "Object.assign") {
      return known.args.members.flatMap(({ value }) => entriesOf(value, evaluator, optional));
    }
    if (known.kind !== "object") return computed(evaluator.packageBehind(known));
    return known.members.flatMap((member): Entry[] => {
      if (member.isSpread) return entriesOf(member.value, evaluator, optional);
      if (member.key === undefined) return computed(null);
      return member.key === "__proto__"
        ? []
        : [{ rule: member.key, value: evaluator.staticValue(member.value), member, package: null, optional }];
    });
  });
}

/** How a layer's `rules` are written. */
export class RuleEntries {
  readonly all: readonly Entry[];
  readonly computed: readonly Entry[];
  readonly #byRule: ReadonlyMap<string | undefined, Entry[]>;
  readonly #order: ReadonlyMap<Entry, number>;

  constructor(rules: Known, evaluator: Evaluator) {
    this.all = entriesOf(rules, evaluator, false);
    this.#byRule = groupBy(this.all, ({ rule }) => rule);
    this.computed = this.#byRule.get(undefined) ?? [];
    this.#order = new Map(this.all.map((entry, at) => [entry, at]));
  }

  /** The steps that can set a rule, in order. */
  for(rule: string): Entry[] {
    const entries = this.#byRule.get(rule) ?? [];
    return this.computed.length === 0
      ? entries
      : [...entries, ...this.computed].sort((a, b) => (this.#order.get(a) ?? 0) - (this.#order.get(b) ?? 0));
  }

  #explains(rule: string, actual: unknown): boolean {
    for (const { value, optional } of this.for(rule).toReversed()) {
      if (canBe(value, actual)) return true;
      if (!optional) return false;
    }
    return false;
  }

  /** Whether these steps can have made exactly these rules. */
  make(rules: Record<string, unknown>): boolean {
    const isPresent = ({ rule, optional }: Entry): boolean =>
      rule === undefined || optional || Object.hasOwn(rules, rule);
    return (
      this.all.every(isPresent) &&
      Object.keys(rules).every((rule) => rule === "__proto__" || this.#explains(rule, rules[rule]))
    );
  }

  /** Whether most of what is written is in these rules, as when code adds to the object or changes it. */
  resemble(rules: Record<string, unknown>): boolean {
    const written = this.all.filter(({ rule }) => rule !== undefined);
    const found = written.filter(({ rule = "", value }) => Object.hasOwn(rules, rule) && canBe(value, rules[rule]));
    return found.length > 0 && found.length * 2 >= written.length;
  }
}
