import { expect, it } from "vitest";
import { withSurroundingSpace } from "../../../src/commands/upgrade/repair/steps/comment-spans.ts";

it.each([
  ["a;\n  /* c */\nb;\n", "a;\nb;\n"],
  ["a; /* c */\r\nb;\r\n", "a;\r\nb;\r\n"],
  ["<p>\n  {/* c */}\n  <b />\n</p>", "<p>\n  <b />\n</p>"],
  ["f(a,\n  {} /* c */\n);", "f(a,\n  {}\n);"],
  ["f(a,\n  /* c */ {}\n);", "f(a,\n  {}\n);"],
  ["f = () =>\n  {/* c */}\n{}", "f = () =>\n  {}\n{}"],
])("takes a comment out of %j, and no code", (text, expected) => {
  const start = text.indexOf("/* c */");
  const span = withSurroundingSpace(text, { start, end: start + "/* c */".length });
  expect(text.slice(0, span.start) + text.slice(span.end)).toBe(expected);
});
