import { isList } from "../../util/index.js";
import type { Collection, Member } from "../syntax/tree.js";
import type { Evaluator } from "./evaluator.js";

/** In `[a, ...b, c]`, the items of `a` and `c` are known by their place, counted from either end. */
function memberAt({ members }: Collection, index: number, items: number): Member | undefined {
  const fromEnd = members.length - (items - index);
  if (members.slice(0, index + 1).every(({ isSpread }) => !isSpread)) return members[index];
  return fromEnd >= 0 && members.slice(fromEnd).every(({ isSpread }) => !isSpread) ? members[fromEnd] : undefined;
}

/** Where each list that lacks its spread stands in the exported list; `undefined` where that cannot be told. */
export function membersOfNestedLists(
  root: Collection,
  { items, lists }: { items: number; lists: readonly number[] },
  evaluator: Evaluator,
): (Member | undefined)[] {
  const plain = root.members
    .filter(({ isSpread }) => !isSpread)
    .map((member) => ({ member, known: evaluator.resolve(member.value) }));
  const certain = plain.filter(
    ({ known }) => known.kind === "array" || (known.kind === "external" && isList(known.value)),
  );
  if (certain.length === lists.length) return certain.map(({ member }) => member);
  return lists.map((index) => memberAt(root, index, items));
}
