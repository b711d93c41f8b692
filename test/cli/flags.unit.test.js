import { expect, it } from "vitest";
import { coerce, parse } from "../../src/cli/parse.ts";

it("takes several extensions after --ext, and then the config", () => {
  expect(parse(["-u", "--ext", ".js", ".ts", ".eslintrc"])).toEqual({
    args: [".eslintrc"],
    rawFlags: { unused: true, ext: [".js", ".ts"] },
  });
});

it("splits a list at commas, but not within braces or a config's path", () => {
  expect(coerce("rule", "a,{b,c}/*", "--rule")).toEqual(["a", "{b,c}/*"]);
  expect(coerce("config", "a,b.js", "--config")).toEqual(["a,b.js"]);
});

it.each(["1.5", "-2", "x", ""])("refuses %j as a count", (value) => {
  expect(() => coerce("maxWarnings", value, "--max-warnings")).toThrow("--max-warnings takes a whole number");
});
