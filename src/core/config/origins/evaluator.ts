import { cached, dig, isList, isRecord } from "../../util/index.js";
import { isCollection, type Collection, type Expression, type SourceFile } from "../syntax/tree.js";
import type { Modules } from "./modules.js";

/** What an expression is known to be, without running it. */
export type Known =
  | Collection
  | Extract<Expression, { kind: "literal" | "call" | "function" | "choice" }>
  | { kind: "module"; source: SourceFile }
  /** A value that a package exports. */
  | { kind: "external"; package: string; value: unknown }
  /** Computed: by a package, or by the project if that is `null`. */
  | { kind: "opaque"; package: string | null };

export type Call = Extract<Expression, { kind: "call" }>;

/** Stands for any value in `staticValue`. */
export const ANYTHING = Symbol("anything");

/** The same for a value that a condition picks, and that may be another on the next run. */
const EITHER = Symbol("either");

const ABSENT: Known = { kind: "literal", value: undefined, start: 0, end: 0 };
const MAX_DEPTH = 60;

export function isAbsent(known: Known): boolean {
  return known.kind === "literal" && known.value === undefined;
}

/** The name that a function is called by: `Object.assign`, `.map` or `defineConfig`. */
export function calleeName({ callee }: Call): string {
  if (callee.kind === "variable") return callee.name;
  if (callee.kind !== "member") return "";
  const isGlobal = callee.object.kind === "variable" && callee.object.name === "Object";
  return `${isGlobal ? "Object" : ""}.${callee.key ?? ""}`;
}

/** A helper's result for one call: in `(files, rules) => ({ files, rules })`, the members are the arguments. */
function withArguments(object: Collection, params: readonly (string | undefined)[], { args }: Call): Collection {
  const members = object.members.map((member) => {
    const argument = member.value.kind === "variable" ? args.members[params.indexOf(member.value.name)] : undefined;
    return argument ? { ...argument, key: member.key, isSpread: member.isSpread } : member;
  });
  const isUsable =
    !args.members.some(({ isSpread }) => isSpread) && members.some((member, at) => member !== object.members[at]);
  return isUsable ? { ...object, members } : object;
}

/** Follows variables, members and imports to where a value is written. */
export class Evaluator {
  #depth = 0;
  readonly #calls = new Map<Call, Collection>();

  constructor(readonly modules: Modules) {}

  /** Runs a step that a circular definition could repeat for ever. */
  bounded<Result>(giveUp: Result, step: () => Result): Result {
    if (this.#depth >= MAX_DEPTH) return giveUp;
    this.#depth++;
    try {
      return step();
    } finally {
      this.#depth--;
    }
  }

  resolve(expression: Expression | Known): Known {
    return this.bounded<Known>({ kind: "opaque", package: null }, () => {
      switch (expression.kind) {
        case "variable":
          return this.resolve(expression.value());
        case "member":
          return this.member(this.resolve(expression.object), expression.key);
        case "import":
          return this.#import(expression);
        case "call":
          return this.#call(expression);
        case "unknown":
          return { kind: "opaque", package: null };
        default:
          return expression;
      }
    });
  }

  member(object: Known, key: string | undefined): Known {
    if (key !== undefined) {
      if (object.kind === "external") {
        const value = dig(object.value, key);
        return value === undefined ? ABSENT : { ...object, value };
      }
      if (object.kind === "module") return this.#export(object.source, key);
      if (object.kind === "object") return this.#property(object, key);
      if (object.kind === "array" && /^\d+$/u.test(key))
        return this.leadingItems(object)[Number(key)] ?? { kind: "opaque", package: null };
    }
    return { kind: "opaque", package: this.packageBehind(object) };
  }

  /** An array's items, up to the first spread whose length is unknown. */
  leadingItems(array: Known): Known[] {
    const items: Known[] = [];
    const collect = (list: Known): boolean => {
      if (list.kind === "external" && isList(list.value))
        items.push(...list.value.map((value) => ({ ...list, value })));
      else if (list.kind !== "array") return false;
      else {
        return list.members.every(({ isSpread, value }) =>
          isSpread ? this.bounded(false, () => collect(this.resolve(value))) : items.push(this.resolve(value)),
        );
      }
      return true;
    };
    if (array.kind === "call" && array.callee.kind === "member" && calleeName(array) === ".filter") {
      // As in `[a, b, isX && c].filter(Boolean)`, where the items before the first condition keep their places.
      const [test] = array.args.members;
      const all =
        test?.value.kind === "variable" && test.value.name === "Boolean"
          ? this.leadingItems(this.resolve(array.callee.object))
          : [];
      const doubtful = all.findIndex(({ kind }) => kind !== "object");
      return doubtful === -1 ? all : all.slice(0, doubtful);
    }
    collect(array);
    return items;
  }

  /** The package that a computed value starts from, as in `pkg.configs.make().rules`. */
  packageBehind(known: Known): string | null {
    if (known.kind === "external" || known.kind === "opaque") return known.package;
    if (known.kind !== "call") return null;
    const { callee } = known;
    return this.bounded(null, () =>
      this.packageBehind(this.resolve(callee.kind === "member" ? callee.object : callee)),
    );
  }

  /** The value as far as it is written out, with `ANYTHING` for the rest. */
  staticValue(expression: Expression | Known): unknown {
    return this.bounded<unknown>(ANYTHING, () => {
      const known = this.resolve(expression);
      if (known.kind === "literal" || known.kind === "external") return known.value;
      if (!isCollection(known)) return known.kind === "choice" ? EITHER : ANYTHING;
      if (known.members.some(({ isSpread, key }) => isSpread || (known.kind === "object" && key === undefined)))
        return ANYTHING;
      if (known.kind === "array") return known.members.map(({ value }) => this.staticValue(value));
      return Object.fromEntries(known.members.map(({ key, value }) => [key ?? "", this.staticValue(value)]));
    });
  }

  #import(found: Extract<Expression, { kind: "import" }>): Known {
    const file = this.modules.ownFile(found);
    const source = file === undefined ? undefined : this.modules.source(file);
    if (source) {
      const whole = found.how === "require" ? source.exports.get("default") : undefined;
      return whole ? this.resolve(whole) : { kind: "module", source };
    }
    const name = file === undefined ? this.modules.packageOf(found) : null;
    const value = this.modules.valueOf(found);
    return name !== null && value !== undefined
      ? { kind: "external", package: name, value }
      : { kind: "opaque", package: name };
  }

  #export({ exports }: SourceFile, name: string): Known {
    const named = exports.get(name);
    const whole = exports.get("default");
    if (named) return this.resolve(named);
    return whole ? this.member(this.resolve(whole), name) : { kind: "opaque", package: null };
  }

  #property({ members }: Collection, key: string): Known {
    let computed: Known | undefined;
    for (const member of members.toReversed()) {
      if (member.key === key) return this.resolve(member.value);
      if (!member.isSpread) continue;
      const found = this.bounded(ABSENT, () => this.member(this.resolve(member.value), key));
      if (found.kind === "opaque") computed ??= found;
      else if (!isAbsent(found)) return found;
    }
    return computed ?? ABSENT;
  }

  #call(call: Call): Known {
    const [first] = call.args.members;
    if (first && calleeName(call) === "Object.freeze") return this.resolve(first.value);
    const callee = this.resolve(call.callee);
    if (callee.kind !== "function") return call;
    const result = this.resultOf(callee);
    return result.kind === "object"
      ? cached(this.#calls, call, () => withArguments(result, callee.params, call))
      : result;
  }

  resultOf(callee: Extract<Known, { kind: "function" }>): Known {
    const options = callee.returns();
    return options.length === 1 && options[0] ? this.resolve(options[0]) : { kind: "choice", options };
  }
}

/** Whether a value at run time can be the one that is written. */
export function canBe(written: unknown, actual: unknown): boolean {
  if (written === ANYTHING || written === EITHER || Object.is(written, actual)) return true;
  if (isList(written))
    return isList(actual) && written.length === actual.length && written.every((item, at) => canBe(item, actual[at]));
  if (!isRecord(written) || !isRecord(actual)) return false;
  const keys = Object.keys(written).filter((key) => key !== "__proto__");
  return (
    keys.length === Object.keys(actual).filter((key) => key !== "__proto__").length &&
    keys.every((key) => canBe(written[key], actual[key]))
  );
}

function holds(written: unknown, symbol: symbol, parents: unknown[] = []): boolean {
  if (typeof written !== "object" || written === null || parents.includes(written)) return written === symbol;
  return Object.values(written).some((member) => holds(member, symbol, [...parents, written]));
}

export function hasCondition(written: unknown): boolean {
  return holds(written, EITHER);
}

export function isFullyKnown(written: unknown): boolean {
  return !holds(written, ANYTHING) && !hasCondition(written);
}
