import path from "node:path";
import { expect, it } from "vitest";
import { coreRules, pluginRules } from "../../../src/core/eslint/rules.ts";
import { findEslint } from "../../../src/core/eslint/installation.ts";
import { DIRECTIONS, OPTION_EFFECTS } from "../../../src/core/knowledge/directions/effects.ts";
import { compareValues } from "../../../src/core/rules/direction.ts";
import { ROOT } from "../../support/project.js";
import { DIRECTION_SAMPLES } from "./direction-samples.js";
import { metaOf, placesOf, ruleWithId } from "./linting.js";
import { exists, namesakesOf, pluginOf } from "./real-rules.js";

/** The rule in the oldest and the newest fixture, and the plugins' rules that take its options. */
function formsOf(id) {
  const rule = ruleWithId(id);
  const newest = ruleWithId(id, rule.plugin === "react" ? 9 : 10);
  return [rule, newest, ...namesakesOf([rule])].filter(exists);
}

function hasOption(rule, key) {
  return JSON.stringify(metaOf(rule).schema).includes(`"${key}"`);
}

const CASES = [...DIRECTIONS].flatMap(([id, directions]) =>
  OPTION_EFFECTS.flatMap((effect) => (directions[effect] ?? []).map((key) => ({ id, effect, key }))),
);

function compare({ source, plugin, id, version }, mine, theirs) {
  const eslint = findEslint([path.join(ROOT, `fixtures/eslint${version}`)]);
  const rules = plugin ? pluginRules(plugin, pluginOf(source.package, version)) : coreRules(eslint);
  const on = (options) => ({ severity: "error", options });
  return compareValues(rules.get(id), on(mine), on(theirs), eslint);
}

it.each(CASES)("$id: $key $effect", ({ id, effect, key }) => {
  const sample = DIRECTION_SAMPLES[id];
  const code = sample.codeFor?.[key] ?? sample.code;
  const [strict, lax] = sample.values?.[key] ?? (effect === "demands" ? [true, false] : [false, true]);
  const optionsWith = (value) =>
    key === ""
      ? value
      : [
          ...(sample.before ?? []),
          { ...sample.with, ...sample.withFor?.[key], ...(value !== undefined && { [key]: value }) },
        ];
  const forms = formsOf(id).filter((rule) => key === "" || hasOption(rule, key));
  expect(forms).not.toEqual([]);

  for (const rule of forms) {
    const label = `${rule.id} beside ESLint ${rule.version}`;
    const places = (value) => placesOf(rule, optionsWith(value), code);
    const onlyWith = (value, other) => places(value).filter((place) => !places(other).includes(place));
    expect(onlyWith(strict, lax), label).not.toEqual([]);
    expect(onlyWith(lax, strict).length > 0, label).toBe(effect === "restyles");
    const direction = effect === "restyles" ? "other" : "laxer";
    expect(compare(rule, optionsWith(lax), optionsWith(strict)), label).toEqual({ direction, basis: "stated" });
    expect(compare(rule, optionsWith(strict), optionsWith(lax)).direction, label).toBe("other");

    if (effect === "permits" && typeof lax !== "boolean") expect(onlyWith(lax, undefined), label).toEqual([]);
    if (effect === "bans" && key !== "") expect(places(undefined), label).toEqual([]);
    if (effect === "upper-limit" && id.startsWith("max-") && id !== "max-statements-per-line" && !sample.with)
      expect(placesOf(ruleWithId(id), [strict], code)).toEqual(placesOf(ruleWithId(id), optionsWith(strict), code));
  }
});

it.each([...DIRECTIONS].filter(([, { patternsDemandWith }]) => patternsDemandWith))(
  "%s has an option with which a pattern reports more",
  (id, { patternsDemandWith }) => {
    const rule = ruleWithId(id, 10);
    const without = [{ [patternsDemandWith]: true }];
    const withPattern = [{ [patternsDemandWith]: true, varsIgnorePattern: "^a" }];
    expect([without, withPattern].map((options) => placesOf(rule, options, "let a; b(a);").length)).toEqual([0, 1]);
    expect(compare(rule, withPattern, without).direction).toBe("other");
  },
);
