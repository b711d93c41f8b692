import { describe, expect, it } from "vitest";
import { parseSource } from "../../../src/core/config/syntax/sources.ts";
import { Draft } from "../../../src/core/edit/draft.ts";

function edited(file, text, edit) {
  const rules = parseSource(file, text).objects.find(({ parentMember: holder }) => holder?.key === "rules");
  const draft = new Draft();
  edit(draft, rules);
  return draft.changes({ show: String })[0].after;
}

describe.each([
  ["a.json", '{ "rules": { "a": 2, "b": 1 } }', '{ "rules": { "a": 2 } }', '{ "rules": { "x/a": 2, "b": 1 } }'],
  [
    "a.js",
    "export default [{ rules: { a: 2, b: 'off' } }];",
    "export default [{ rules: { a: 2 } }];",
    "export default [{ rules: { 'x/a': 2, b: 'off' } }];",
  ],
  ["a.yml", "rules:\r\n  a: 2\r\n  b: 1\r\n", "rules:\r\n  a: 2\r\n", "rules:\r\n  x/a: 2\r\n  b: 1\r\n"],
])("in %s", (file, text, removed, renamed) => {
  it("removes a key", () => {
    expect(edited(file, text, (draft, { members }) => draft.removals.add(members[1]))).toBe(removed);
  });

  it("renames a key in the file's own style", () => {
    expect(edited(file, text, (draft, { members }) => draft.renames.set(members[0], "x/a"))).toBe(renamed);
  });
});

it("keeps its places in an .eslintrc that has both comments and trailing commas", () => {
  const text = '{\n  // one\n  /* two */\n  "rules": { "a": 2, },\n}';
  expect(edited(".eslintrc", text, (draft, { members }) => draft.renames.set(members[0], "b"))).toBe(
    text.replace('"a"', '"b"'),
  );
});

it.each([
  ["a: 1,\n\n  // why\n  b: 1,\n", "a: 1,\n"],
  ["a: 1,\n\n  b: 1,\n\n  c: 1,\n", "a: 1,\n\n  c: 1,\n"],
  ["a: 1,\n\n  b: 1,\n  c: 1,\n", "a: 1,\n\n  c: 1,\n"],
])("leaves no stray blank line in %j", (before, after) => {
  const config = (rules) => `export default { rules: {\n  ${rules}} };`;
  expect(edited("a.js", config(before), (draft, { members }) => draft.removals.add(members[1]))).toBe(config(after));
});

it("indents an export that becomes the start of a list", () => {
  const source = parseSource("a.js", "export default make({\n  rules: {},\n});\n");
  const draft = new Draft();
  draft.wrappings.set(source, { around: ["...", ""], items: [{ value: {} }] });
  expect(draft.changes({ show: String })[0].after).toBe(
    "export default [\n  ...make({\n    rules: {},\n  }),\n  {},\n];\n",
  );
});
