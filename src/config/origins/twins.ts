import { flatTwinsOf } from "../../knowledge/index.js";
import { dig, isList, isRecord } from "../../shared/index.js";
import type { Expression, Member } from "../syntax/tree.js";
import type { Evaluator } from "./evaluator.js";

const ESLINTRC_KEYS = ["env", "extends", "globals", "overrides", "parser", "parserOptions", "root"];

/** Whether a flat config would refuse it for being in eslintrc's format. */
export function isEslintrcShaped(layer: unknown): boolean {
  return isRecord(layer) && (isList(layer.plugins) || ESLINTRC_KEYS.some((key) => key in layer));
}

/** `hooks.configs.recommended` is the variable `hooks`, and two keys. */
function chainOf(value: Expression, keys: string[] = []): { root: Expression; keys: string[] } {
  const isStep = value.kind === "member" && value.key !== undefined;
  return isStep ? chainOf(value.object, [value.key ?? "", ...keys]) : { root: value, keys };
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
  const steps = twin.map((key) => (/^[a-z_$][\w$]*$/iu.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`));
  return { code: root.name + steps.join(""), isList: isList(presetAt(twin)) };
}
