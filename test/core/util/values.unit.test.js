import { describe, expect, it } from "vitest";
import { mergeOverDefaults } from "../../../src/core/eslint/options.ts";
import { packageOfExtends, pluginOfId } from "../../../src/core/eslint/names.ts";
import { fingerprint, showValue } from "../../../src/core/util/values.ts";
import { mergeRuleValues, parseRuleValue } from "../../../src/core/util/rule-value.ts";
import { closestMatch } from "../../../src/core/util/words.ts";

describe("a rule's value", () => {
  it.each([
    [[["error", "always"], 1], { severity: "warn", options: ["always"] }],
    [
      [
        [2, "always", { a: 1 }],
        [1, "smart"],
      ],
      { severity: "warn", options: ["smart"] },
    ],
    [[[2, "always"], "off", [2]], { severity: "error", options: ["always"] }],
    [[], undefined],
  ])("merges %j", (entries, merged) => {
    expect(mergeRuleValues(entries.map(parseRuleValue))).toEqual(merged);
  });

  it("lies over defaults, where objects merge and lists do not", () => {
    expect(mergeOverDefaults([{ a: [1], b: { c: 1 } }, "x"], [{ a: [], b: { d: 2 } }])).toEqual([
      { a: [], b: { c: 1, d: 2 } },
      "x",
    ]);
  });

  it("compares whatever the order of keys, and tells apart what JSON would not", () => {
    expect(fingerprint({ a: 1, b: 2 })).toBe(fingerprint({ b: 2, a: 1 }));
    expect(new Set([/a/u, /b/u, {}, null, NaN].map(fingerprint)).size).toBe(5);
    expect(showValue(["error", { b: [], a: {} }])).toBe('["error", { "a": {}, "b": [] }]');
  });
});

describe("names", () => {
  it.each([
    ["semi", null],
    ["import/no-cycle", "import"],
    ["n/no-unsupported-features/es-syntax", "n"],
    ["@next/next/no-img-element", "@next/next"],
  ])("finds the plugin of %s", (id, plugin) => expect(pluginOfId(id)).toBe(plugin));

  it.each([
    ["airbnb/hooks", "eslint-config-airbnb"],
    ["@scope", "@scope/eslint-config"],
    ["plugin:@scope/x/recommended", "@scope/eslint-plugin-x"],
    ["eslint:all", "eslint"],
  ])("finds the package that %s extends", (entry, name) => expect(packageOfExtends(entry)).toBe(name));

  it("offers a near name, and no far one", () => {
    expect(closestMatch("no-consol", ["no-console", "no-const-assign"])).toBe("no-console");
    expect(closestMatch("yoda", ["no-console"])).toBeUndefined();
  });
});
