import { expect, it } from "vitest";
import { isIgnored, matchesSelector, selectorOf } from "../../../src/core/config/scopes/globs.ts";
import { literalGlob } from "../../../src/core/util/globs.ts";
import { Sampler } from "../../../src/core/config/scopes/sampler.ts";

/** For each sample, which of the globs match it. */
function overlapsOf(...globs) {
  const selectors = globs.map((glob) => selectorOf([glob]));
  const sampler = new Sampler([{ format: "flat", selectors, ignores: [] }]);
  const samples = [...sampler.sampleEachLayer(), ...sampler.sampleOverlaps(selectors).samples];
  const real = samples.filter(({ speculative }) => !speculative);
  return [
    ...new Set(real.map(({ path }) => selectors.map((each) => Number(matchesSelector(each, path))).join(""))),
  ].sort();
}

it("has a sample for each overlap that can exist, and none for the others", () => {
  expect(overlapsOf("**/*.ts", "test/**")).toEqual(["00", "01", "10", "11"]);
  expect(overlapsOf("src/**", "test/**")).toEqual(["00", "01", "10"]);
  expect(overlapsOf("**/*.test.*", "**/index.*")).toEqual(["00", "01", "10", "11"]);
});

it("cannot bring back a file from an ignored directory", () => {
  const ignores = (...globs) => [{ base: "", prefix: "", files: null, ignores: globs }];
  expect(isIgnored(ignores("dist/", "!dist/a.js"), "dist/a.js")).toBe(true);
  expect(isIgnored(ignores("dist/*", "!dist/a.js"), "dist/a.js")).toBe(false);
});

it.each(["app/[id]/(group)/a.js", "#a.js", "!a.js", "a*.js"])("writes a glob for just %s", (path) => {
  const selector = selectorOf([literalGlob(path)]);
  expect([path, "ab.js"].map((each) => matchesSelector(selector, each))).toEqual([true, false]);
});
