import { readFileSync } from "node:fs";
import path from "node:path";
import {
  parseSource,
  type Collection,
  type Expression,
  type Member,
  type Origins,
  type SourceFile,
} from "../config/index.js";
import type { Layer } from "../eslint/index.js";
import { cached, installedPackageOf, isText } from "../util/index.js";

/** A string, and the item or key where it stands. */
export interface Written {
  text: string;
  member: Member;
}

/** The strings of a value, through variables, spreads and conditions. */
export function stringsOf(member: Member, value = member.value, seen = new Set<Expression>()): Written[] {
  if (value.kind === "literal") return isText(value.value) ? [{ text: value.value, member }] : [];
  if (seen.has(value)) return [];
  seen.add(value);
  if (value.kind === "variable") return stringsOf(member, value.value(), seen);
  if (value.kind === "choice") return value.options.flatMap((option) => stringsOf(member, option, seen));
  return value.kind === "array" ? value.members.flatMap((item) => stringsOf(item, item.value, seen)) : [];
}

export function memberOf(object: Collection | undefined, key: string): Member | undefined {
  return object?.members.findLast((member) => member.key === key);
}

/** The first argument of each `globalIgnores(...)` that an expression leads to. */
function globalIgnoresIn(value: Expression, seen: Set<Expression>): Member[] {
  if (seen.has(value)) return [];
  seen.add(value);
  const within = (values: readonly Expression[]): Member[] => values.flatMap((each) => globalIgnoresIn(each, seen));
  switch (value.kind) {
    case "call": {
      const { callee, args } = value;
      const isIt = callee.kind === "variable" && callee.name === "globalIgnores";
      return isIt ? args.members.slice(0, 1) : within([callee, args]);
    }
    case "array":
      return within(value.members.map((member) => member.value));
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

const parsed = new WeakMap<Origins, SourceFile[]>();

export function sourcesOf(origins: Origins): SourceFile[] {
  const parse = (file: string): SourceFile[] => {
    try {
      return [file === origins.entry?.path ? origins.entry : parseSource(file, readFileSync(file, "utf8"))];
    } catch {
      // Tracing the config has said that this file has no lines.
      return [];
    }
  };
  const isOwn = (file: string): boolean => installedPackageOf(file) === null && path.extname(file) !== "";
  return cached(parsed, origins, () => [...origins.files].filter(isOwn).flatMap(parse));
}

/** Where a layer's list is written; `undefined` if the project did not write it, as with `includeIgnoreFile`. */
export function findList(origins: Origins, layers: readonly Layer[], layer: Layer, key: string): Member | undefined {
  const { object } = origins.layer(layer);
  if (memberOf(object, key)) return memberOf(object, key);

  // `globalIgnores()`, a factory's options and a mapped preset make layers that have no literal of their own.
  const placeOf = ({ parent, start }: Member): string => `${parent.source.path}:${start}`;
  const taken = new Set(layers.flatMap((each) => memberOf(origins.layer(each).object, key) ?? []).map(placeOf));
  const actual = JSON.stringify([layer.data[key]].flat(2));
  return sourcesOf(origins)
    .flatMap(({ objects, exports }) => [
      ...objects.flatMap((each) => memberOf(each, key) ?? []),
      ...(key === "ignores" ? [...exports.values()].flatMap((value) => globalIgnoresIn(value, new Set())) : []),
    ])
    .find((list) => !taken.has(placeOf(list)) && JSON.stringify(stringsOf(list).map(({ text }) => text)) === actual);
}
