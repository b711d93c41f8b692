import { createRequire } from "node:module";
import path from "node:path";
import type { FileSetup } from "../../../core/eslint/index.js";
import { findPackage, library, truncateList, unique, unlessThrown } from "../../../core/util/index.js";

type Globals = FileSetup["globals"];
type Environments = Record<string, Record<string, boolean> | undefined>;

/** The lists that a flat config in this project would spread. */
export function environmentsOf(root: string): Environments {
  const own = findPackage("globals", root);
  const installed = own && unlessThrown(() => createRequire(path.join(own, "package.json"))(own) as Environments);
  return installed || library("globals");
}

function without(globals: Globals, isLeftOut: (name: string) => boolean): Globals {
  return Object.fromEntries(Object.entries(globals).filter(([name]) => !isLeftOut(name)));
}

/**
 * `env: { es6: true, node: true }` and `globals: globals.node` mean the same, though their lists differ: flat config
 * has the language's own globals from `ecmaVersion`, and the `globals` package is newer than eslintrc's copy of it.
 * Gives both sides' globals without such differences.
 */
export function withoutFormatGlobals(
  eslintrc: FileSetup,
  flat: FileSetup,
  lists: Environments,
): [eslintrc: Globals, flat: Globals] {
  const { names = [], declaredGlobals = [] } = eslintrc.environments ?? {};
  const builtin = new Set(Object.keys(library("globals").builtin));
  const known = names.filter((name) => !/^es\d+$/u.test(name)).map((name) => Object.keys(lists[name] ?? {}));
  const spread = known.filter((list) => list.length > 0 && list.every((name) => Object.hasOwn(flat.globals, name)));
  const inSpread = new Set(spread.flat());
  const isAllSpread = spread.length === known.length;
  const isOfFormat = (name: string): boolean => {
    if (declaredGlobals.includes(name) || flat.globals[name] === "off") return false;
    if (builtin.has(name) || inSpread.has(name)) return true;
    // The package has dropped some names that eslintrc's copy has.
    return isAllSpread && Object.hasOwn(eslintrc.globals, name) && !Object.hasOwn(flat.globals, name);
  };
  return [without(eslintrc.globals, isOfFormat), without(flat.globals, isOfFormat)];
}

/** Such as "71, those of node", or a few names. */
function describeNames(names: readonly string[]): string {
  if (names.length <= 5) return names.join(", ");
  const lists = Object.entries(library("globals")).map(([name, list]) => ({
    name,
    size: Object.keys(list).length,
    list,
  }));
  const environments: string[] = [];
  let left = names;
  while (environments.length < 3 && left.length > 2) {
    const open = left;
    const scored = lists.map((each) => ({
      ...each,
      held: open.filter((name) => Object.hasOwn(each.list, name)).length,
    }));
    const [best] = scored
      .filter(({ held, size }) => held > 2 && held * 10 >= size)
      .sort((a, b) => b.held - a.held || a.size - b.size);
    if (!best) break;
    environments.push(best.name);
    left = open.filter((name) => !Object.hasOwn(best.list, name));
  }
  if (environments.length === 0) return `${names.length}: ${truncateList(names)}`;
  const isMostlyThose = left.length * 10 <= names.length;
  const rest = left.length === 0 || (isMostlyThose && left.length > 3) ? "" : `, and ${truncateList(left)}`;
  return `${names.length}, those of ${environments.join(" and ")}${rest}`;
}

/** Takes the globals that differ. */
export function summarizeGlobals(
  before: Readonly<Record<string, unknown>>,
  after: Readonly<Record<string, unknown>>,
): string {
  const names = unique([...Object.keys(before), ...Object.keys(after)]);
  const has = (globals: Readonly<Record<string, unknown>>, name: string): boolean => Object.hasOwn(globals, name);
  const lost = names.filter((name) => !has(after, name) || after[name] === "off");
  const gained = names.filter((name) => !lost.includes(name) && (!has(before, name) || before[name] === "off"));
  const changed = names.filter((name) => !lost.includes(name) && !gained.includes(name));
  const parts = Object.entries({ lost, gained, "changed access to": changed }).filter(([, list]) => list.length > 0);
  return parts.map(([verb, list]) => `${verb} ${describeNames(list)}`).join("; ");
}
