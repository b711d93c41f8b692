// Finds the flat equivalent of a plugin's eslintrc preset: `configs.flat.recommended` for `configs.recommended`.
import { ESLINTRC_LAYER_MARKERS } from "../../eslint/index.js";
import { flatEquivalentPathsOf } from "../../knowledge/index.js";
import { getNested, isList, isRecord, type Context } from "../../util/index.js";
import type { Expression, Member } from "../syntax/tree.js";
import { Evaluator } from "./evaluator.js";
import { Modules } from "./modules.js";

export interface FlatEquivalent {
  /** The expression that refers to the flat preset. */
  code: string;
  /** Whether the preset is an array of layers. */
  isList: boolean;
}

/** Whether flat config would reject a layer for being in the eslintrc format. */
export function isEslintrcShaped(layer: unknown): boolean {
  return isRecord(layer) && (isList(layer.plugins) || ESLINTRC_LAYER_MARKERS.some((key) => key in layer));
}

/** Splits `hooks.configs.recommended` into the variable `hooks` and two keys. */
function splitMemberChain(value: Expression, keys: string[] = []): { root: Expression; keys: string[] } {
  if (value.kind !== "member" || value.key === undefined) return { root: value, keys };
  return splitMemberChain(value.object, [value.key, ...keys]);
}

/** Returns the code that accesses these keys, such as `.configs["flat/recommended"]`. */
export function formatPropertyAccess(keys: readonly string[]): string {
  return keys.map((key) => (/^[a-z_$][\w$]*$/iu.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`)).join("");
}

/** Finds the flat preset that a package exports beside, or in place of, the preset that an item refers to. */
export function findFlatEquivalent({ value }: Member, evaluator: Evaluator): FlatEquivalent | undefined {
  const { root, keys } = splitMemberChain(value);
  const resolved = evaluator.resolve(root);
  if (root.kind !== "variable" || resolved.kind !== "external") return undefined;
  const presetAt = (path: readonly string[]): unknown => getNested(resolved.value, ...path);
  const isFlat = (preset: unknown): boolean =>
    isList(preset) || (isRecord(preset) && "rules" in preset && !isEslintrcShaped(preset));
  const flatKeys = flatEquivalentPathsOf(keys).find((path) => isFlat(presetAt(path)));
  if (!flatKeys) return undefined;
  return { code: root.name + formatPropertyAccess(flatKeys), isList: isList(presetAt(flatKeys)) };
}

/** An item that refers to a preset which no longer exists, or which is in the eslintrc format now. */
export interface OutdatedPreset {
  item: Member;
  flatEquivalent: FlatEquivalent;
}

/**
 * Returns the members of every array and object that an expression leads to. Calls of FlatCompat are skipped, because
 * their arguments are meant to be in the eslintrc format.
 */
function membersIn(value: Expression, evaluator: Evaluator, seen: Set<Expression>): Member[] {
  if (seen.has(value)) return [];
  seen.add(value);
  const within = (values: readonly Expression[]): Member[] =>
    values.flatMap((inner) => membersIn(inner, evaluator, seen));
  switch (value.kind) {
    case "array":
    case "object":
      return [...value.members, ...within(value.members.map((member) => member.value))];
    case "call":
      return evaluator.packageBehind(value) === "@eslint/eslintrc" ? [] : within([value.callee, value.args]);
    case "variable":
      return within([value.value()]);
    case "member":
      return within([value.object]);
    case "choice":
      return within(value.options);
    case "function":
      return within(value.returns());
    default:
      return [];
  }
}

function refersToOutdatedPreset({ value }: Member, evaluator: Evaluator): boolean {
  if (value.kind !== "member") return false;
  const preset = evaluator.resolve(value);
  if (preset.kind === "external") return isEslintrcShaped(preset.value);
  // A key that the package lacks resolves to the literal `undefined`, and a key below that one is opaque.
  return preset.kind === "literal" || preset.kind === "opaque";
}

/** Works even if the config does not load, because it needs only the packages that the files import. */
export async function findOutdatedPresets(files: readonly string[], context: Context): Promise<OutdatedPreset[]> {
  const evaluator = new Evaluator(new Modules(context));
  const seen = new Set<Expression>();
  const items: Member[] = [];
  for (const file of files)
    for (const { exports } of await evaluator.modules.load(file))
      items.push(...[...exports.values()].flatMap((value) => membersIn(value, evaluator, seen)));
  return items.flatMap((item) => {
    const flatEquivalent = refersToOutdatedPreset(item, evaluator) ? findFlatEquivalent(item, evaluator) : undefined;
    return flatEquivalent ? { item, flatEquivalent } : [];
  });
}
