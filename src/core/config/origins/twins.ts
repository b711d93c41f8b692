import { ESLINTRC_LAYER_SIGNS } from "../../eslint/index.js";
import { flatTwinsOf } from "../../knowledge/index.js";
import { dig, isList, isRecord, type Context } from "../../util/index.js";
import type { Expression, Member } from "../syntax/tree.js";
import { Evaluator } from "./evaluator.js";
import { Modules } from "./modules.js";

/** Whether a flat config would refuse it for being in eslintrc's format. */
export function isEslintrcShaped(layer: unknown): boolean {
  return isRecord(layer) && (isList(layer.plugins) || ESLINTRC_LAYER_SIGNS.some((key) => key in layer));
}

/** `hooks.configs.recommended` is the variable `hooks`, and two keys. */
function chainOf(value: Expression, keys: string[] = []): { root: Expression; keys: string[] } {
  const isStep = value.kind === "member" && value.key !== undefined;
  return isStep ? chainOf(value.object, [value.key ?? "", ...keys]) : { root: value, keys };
}

export function accessOf(keys: readonly string[]): string {
  return keys.map((key) => (/^[a-z_$][\w$]*$/iu.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`)).join("");
}

/** The code for the flat preset that a package has beside the one that an item names, or has put in its place. */
export function flatTwinOf({ value }: Member, evaluator: Evaluator): { code: string; isList: boolean } | undefined {
  const { root, keys } = chainOf(value);
  const known = evaluator.resolve(root);
  if (root.kind !== "variable" || known.kind !== "external") return undefined;
  const presetAt = (path: readonly string[]): unknown => dig(known.value, ...path);
  const isFlat = (preset: unknown): boolean =>
    isList(preset) || (isRecord(preset) && "rules" in preset && !isEslintrcShaped(preset));
  const twin = flatTwinsOf(keys).find((path) => isFlat(presetAt(path)));
  if (!twin) return undefined;
  return { code: root.name + accessOf(twin), isList: isList(presetAt(twin)) };
}

/** An item that names a preset which is gone, or which is in eslintrc's format now. */
export interface OutdatedPreset {
  item: Member;
  twin: { code: string; isList: boolean };
}

/** Each item of a list or object that an expression leads to. What FlatCompat is given is meant to be eslintrc. */
function membersIn(value: Expression, evaluator: Evaluator, seen: Set<Expression>): Member[] {
  if (seen.has(value)) return [];
  seen.add(value);
  const within = (values: readonly Expression[]): Member[] =>
    values.flatMap((each) => membersIn(each, evaluator, seen));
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

/** It needs no config that loads: only the packages that the files import. */
export async function outdatedPresetsIn(files: readonly string[], context: Context): Promise<OutdatedPreset[]> {
  const evaluator = new Evaluator(new Modules(context));
  const seen = new Set<Expression>();
  const items: Member[] = [];
  for (const file of files)
    for (const { exports } of await evaluator.modules.load(file))
      items.push(...[...exports.values()].flatMap((value) => membersIn(value, evaluator, seen)));
  return items.flatMap((item) => {
    const known = item.value.kind === "member" ? evaluator.resolve(item.value) : undefined;
    const isOutdated =
      known?.kind === "external" ? isEslintrcShaped(known.value) : known && ["literal", "opaque"].includes(known.kind);
    const twin = isOutdated ? flatTwinOf(item, evaluator) : undefined;
    return twin ? { item, twin } : [];
  });
}
