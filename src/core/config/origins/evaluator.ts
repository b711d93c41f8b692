import { cached, getNested, isList, isRecord } from "../../util/index.js";
import { isCollection, type Collection, type Expression, type Import, type SourceFile } from "../syntax/tree.js";
import type { Modules } from "./modules.js";

/** What an expression is known to be, without running it. */
export type ResolvedValue =
  | Collection
  | Extract<Expression, { kind: "literal" | "call" | "function" | "choice" }>
  | { kind: "module"; source: SourceFile }
  /** A value that a package exports. */
  | { kind: "external"; package: string; value: unknown }
  /** A value that is computed at run time: by a package, or by the project if `package` is `null`. */
  | { kind: "opaque"; package: string | null };

export type CallNode = Extract<Expression, { kind: "call" }>;

/** In the result of `staticValue`, stands for a value that is not known. */
export const ANYTHING = Symbol("anything");

/** Like `ANYTHING`, for a value that a condition chooses, and that may therefore differ in the next run. */
const EITHER = Symbol("either");

/** The value of a key that is known to be missing. */
const ABSENT: ResolvedValue = { kind: "literal", value: undefined, start: 0, end: 0 };
const MAX_DEPTH = 60;

export function isAbsent(resolved: ResolvedValue): boolean {
  return resolved.kind === "literal" && resolved.value === undefined;
}

/** Returns the name by which a function is called, such as `Object.assign`, `.map` or `defineConfig`. */
export function calleeName({ callee }: CallNode): string {
  if (callee.kind === "variable") return callee.name;
  if (callee.kind !== "member") return "";
  const isGlobal = callee.object.kind === "variable" && callee.object.name === "Object";
  return `${isGlobal ? "Object" : ""}.${callee.key ?? ""}`;
}

/** Puts a call's arguments into the object that a helper such as `(files, rules) => ({ files, rules })` returns. */
function withArguments(object: Collection, params: readonly (string | undefined)[], { args }: CallNode): Collection {
  const members = object.members.map((member) => {
    const argument = member.value.kind === "variable" ? args.members[params.indexOf(member.value.name)] : undefined;
    return argument ? { ...argument, key: member.key, isSpread: member.isSpread } : member;
  });
  const hasSpread = args.members.some(({ isSpread }) => isSpread);
  const usesArguments = members.some((member, index) => member !== object.members[index]);
  return usesArguments && !hasSpread ? { ...object, members } : object;
}

/** Follows variables, properties, imports and calls of the project's functions to where a value is written. */
export class Evaluator {
  #depth = 0;
  readonly #calls = new Map<CallNode, Collection>();

  constructor(readonly modules: Modules) {}

  /** Runs a recursive step, or returns `fallback` if the recursion is too deep, as with a circular definition. */
  withDepthLimit<Result>(fallback: Result, step: () => Result): Result {
    if (this.#depth >= MAX_DEPTH) return fallback;
    this.#depth++;
    try {
      return step();
    } finally {
      this.#depth--;
    }
  }

  resolve(expression: Expression | ResolvedValue): ResolvedValue {
    return this.withDepthLimit<ResolvedValue>({ kind: "opaque", package: null }, () => {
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

  /** Resolves `object[key]`. `key` is `undefined` if it is computed. */
  member(object: ResolvedValue, key: string | undefined): ResolvedValue {
    if (key !== undefined) {
      if (object.kind === "external") {
        const value = getNested(object.value, key);
        return value === undefined ? ABSENT : { ...object, value };
      }
      if (object.kind === "module") return this.#export(object.source, key);
      if (object.kind === "object") return this.#property(object, key);
      if (object.kind === "array" && /^\d+$/u.test(key))
        return this.leadingItems(object)[Number(key)] ?? { kind: "opaque", package: null };
    }
    return { kind: "opaque", package: this.packageBehind(object) };
  }

  /** Returns an array's items, up to the first spread whose length is unknown. */
  leadingItems(array: ResolvedValue): ResolvedValue[] {
    if (array.kind === "call" && array.callee.kind === "member" && calleeName(array) === ".filter") {
      // In `[a, b, isX && c].filter(Boolean)`, the items before the first condition keep their indices.
      const predicate = array.args.members[0]?.value;
      if (predicate?.kind !== "variable" || predicate.name !== "Boolean") return [];
      const unfiltered = this.leadingItems(this.resolve(array.callee.object));
      const firstUncertain = unfiltered.findIndex(({ kind }) => kind !== "object");
      return firstUncertain === -1 ? unfiltered : unfiltered.slice(0, firstUncertain);
    }
    const items: ResolvedValue[] = [];
    this.#collectItems(array, items);
    return items;
  }

  /** Appends an array's items to `items`. Returns `false` if it had to stop before the end of the array. */
  #collectItems(array: ResolvedValue, items: ResolvedValue[]): boolean {
    if (array.kind === "external" && isList(array.value)) {
      items.push(...array.value.map((value) => ({ ...array, value })));
      return true;
    }
    if (array.kind !== "array") return false;
    for (const { isSpread, value } of array.members) {
      if (!isSpread) items.push(this.resolve(value));
      else if (!this.withDepthLimit(false, () => this.#collectItems(this.resolve(value), items))) return false;
    }
    return true;
  }

  /** Returns the package that a computed value starts from, such as `pkg` for `pkg.configs.make().rules`. */
  packageBehind(resolved: ResolvedValue): string | null {
    if (resolved.kind === "external" || resolved.kind === "opaque") return resolved.package;
    if (resolved.kind !== "call") return null;
    const { callee } = resolved;
    return this.withDepthLimit(null, () =>
      this.packageBehind(this.resolve(callee.kind === "member" ? callee.object : callee)),
    );
  }

  /** Returns the value as far as it is written out, with `ANYTHING` or `EITHER` in place of the unknown parts. */
  staticValue(expression: Expression | ResolvedValue): unknown {
    return this.withDepthLimit<unknown>(ANYTHING, () => {
      const resolved = this.resolve(expression);
      if (resolved.kind === "literal" || resolved.kind === "external") return resolved.value;
      if (!isCollection(resolved)) return resolved.kind === "choice" ? EITHER : ANYTHING;
      const hasUnknownMembers = resolved.members.some(
        ({ isSpread, key }) => isSpread || (resolved.kind === "object" && key === undefined),
      );
      if (hasUnknownMembers) return ANYTHING;
      if (resolved.kind === "array") return resolved.members.map(({ value }) => this.staticValue(value));
      return Object.fromEntries(resolved.members.map(({ key, value }) => [key ?? "", this.staticValue(value)]));
    });
  }

  #import(imported: Import): ResolvedValue {
    const file = this.modules.ownFile(imported);
    const source = file === undefined ? undefined : this.modules.source(file);
    if (source) {
      const moduleExports = imported.how === "require" ? source.exports.get("default") : undefined;
      return moduleExports ? this.resolve(moduleExports) : { kind: "module", source };
    }
    const packageName = file === undefined ? this.modules.packageOf(imported) : null;
    const value = this.modules.valueOf(imported);
    if (packageName === null || value === undefined) return { kind: "opaque", package: packageName };
    return { kind: "external", package: packageName, value };
  }

  #export({ exports }: SourceFile, name: string): ResolvedValue {
    const named = exports.get(name);
    const defaultExport = exports.get("default");
    if (named) return this.resolve(named);
    return defaultExport ? this.member(this.resolve(defaultExport), name) : { kind: "opaque", package: null };
  }

  /**
   * The last member with the key wins. A spread of an unknown value counts only if no member is known to have the key.
   */
  #property({ members }: Collection, key: string): ResolvedValue {
    let computed: ResolvedValue | undefined;
    for (const member of members.toReversed()) {
      if (member.key === key) return this.resolve(member.value);
      if (!member.isSpread) continue;
      const fromSpread = this.withDepthLimit(ABSENT, () => this.member(this.resolve(member.value), key));
      if (fromSpread.kind === "opaque") computed ??= fromSpread;
      else if (!isAbsent(fromSpread)) return fromSpread;
    }
    return computed ?? ABSENT;
  }

  #call(call: CallNode): ResolvedValue {
    const [first] = call.args.members;
    if (first && calleeName(call) === "Object.freeze") return this.resolve(first.value);
    const callee = this.resolve(call.callee);
    if (callee.kind !== "function") return call;
    const result = this.resultOf(callee);
    return result.kind === "object"
      ? cached(this.#calls, call, () => withArguments(result, callee.params, call))
      : result;
  }

  resultOf(callee: Extract<ResolvedValue, { kind: "function" }>): ResolvedValue {
    const options = callee.returns();
    return options.length === 1 && options[0] ? this.resolve(options[0]) : { kind: "choice", options };
  }
}

/** Whether a result of `staticValue` is consistent with the value that was seen at run time. */
export function canBe(written: unknown, actual: unknown): boolean {
  if (written === ANYTHING || written === EITHER || Object.is(written, actual)) return true;
  if (isList(written))
    return (
      isList(actual) && written.length === actual.length && written.every((item, index) => canBe(item, actual[index]))
    );
  if (!isRecord(written) || !isRecord(actual)) return false;
  const keys = Object.keys(written).filter((key) => key !== "__proto__");
  return (
    keys.length === Object.keys(actual).filter((key) => key !== "__proto__").length &&
    keys.every((key) => canBe(written[key], actual[key]))
  );
}

function containsSymbol(written: unknown, symbol: symbol, parents: unknown[] = []): boolean {
  if (typeof written !== "object" || written === null || parents.includes(written)) return written === symbol;
  return Object.values(written).some((member) => containsSymbol(member, symbol, [...parents, written]));
}

export function hasCondition(written: unknown): boolean {
  return containsSymbol(written, EITHER);
}

export function isFullyKnown(written: unknown): boolean {
  return !containsSymbol(written, ANYTHING) && !hasCondition(written);
}
