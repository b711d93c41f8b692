import type { Collection, Expression, Member, Span } from "../config/index.js";
import { fingerprint, isList, isRecord, toJson, type Json } from "../util/index.js";

/** One small change to options as they are written, which leaves the comments and code around it alone. */
export type OptionEdit =
  | { kind: "add"; to: Collection; key?: string; value: Json }
  | { kind: "key"; member: Member; key: string }
  | { kind: "replace"; member: Member; span: Span; value: Json }
  /** `"error"` becomes `["error", ...options]`. */
  | { kind: "wrap"; member: Member; span: Span; options: Json[] };

type Edits = OptionEdit[] | undefined;

/** `toJson` sorts keys, and new options read better in their own order. */
function inOrder(value: unknown): Json {
  if (!isRecord(value)) return toJson(value);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, inOrder(member)]));
}

function together(parts: readonly Edits[]): Edits {
  return parts.includes(undefined) ? undefined : parts.flatMap((part) => part ?? []);
}

function isWrittenOut(written: Expression, kind: Collection["kind"]): written is Collection {
  return written.kind === kind && written.members.every(({ isSpread }) => !isSpread);
}

function editsOfObject(written: Collection, before: Record<string, unknown>, after: Record<string, unknown>): Edits {
  const gone = Object.keys(before).filter((key) => !(key in after));
  const parts = Object.entries(after).map(([key, value]): Edits => {
    const old = key in before ? key : gone.shift();
    if (old === undefined) return [{ kind: "add", to: written, key, value: inOrder(value) }];
    const member = written.members.findLast((each) => each.key === old);
    return member && together([old === key ? [] : [{ kind: "key", member, key }], editsOf(member, before[old], value)]);
  });
  return gone.length === 0 ? together(parts) : undefined;
}

function editsOf(member: Member, before: unknown, after: unknown): Edits {
  const { value: written } = member;
  if (fingerprint(before) === fingerprint(after)) return [];
  if (written.kind === "literal") return [{ kind: "replace", member, span: written, value: inOrder(after) }];
  if (isRecord(before) && isRecord(after))
    return isWrittenOut(written, "object") ? editsOfObject(written, before, after) : undefined;
  if (!isList(before) || !isList(after) || !isWrittenOut(written, "array")) return undefined;
  return together(
    after.map((value, at): Edits => {
      const item = written.members[at];
      return item ? editsOf(item, before[at], value) : [{ kind: "add", to: written, value: inOrder(value) }];
    }),
  );
}

/** What gives a setting other options; `undefined` if the part to change is computed. */
export function optionEdits(member: Member, before: readonly unknown[], after: readonly unknown[]): Edits {
  if (member.value.kind === "literal" && after.length > 0)
    return [{ kind: "wrap", member, span: member.value, options: after.map(inOrder) }];
  return editsOf(member, ["severity", ...before], ["severity", ...after]);
}
