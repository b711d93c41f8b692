import { describe, expect, it } from "vitest";
import { besideOldTool, FLAT_FILES, testListsBesideOldTool, withToy } from "../support/old-tool.js";

/** Each boolean flag of the old tool: all of its names, and a command line whose result it changes. */
const BOOLEANS = [
  [["c", "current", "getCurrentRules", "get-current-rules"], "-d --flat-config"],
  [["p", "plugin", "getPluginRules", "get-plugin-rules"], "-d --flat-config"],
  [["a", "all-available", "allAvailable", "getAllAvailableRules", "get-all-available-rules"], "-d --flat-config"],
  [["u", "unused", "getUnusedRules", "get-unused-rules"], "-c --flat-config"],
  [["d", "deprecated", "getDeprecatedRules", "get-deprecated-rules"], "-c --flat-config"],
  [["n"], "-u --flat-config"],
  [["error"], "-u --flat-config"],
  [["core"], "-u --flat-config"],
];

function spellingsOf(name) {
  const flags = name.length === 1 ? [`-${name}`, `--${name}`] : [`--${name}`];
  const withValue = (value) => flags.flatMap((flag) => [`${flag}=${value}`, `${flag} ${value}`]);
  return { on: [...flags, ...withValue(true)], off: [`--no-${name}`, ...withValue(false)] };
}

function allSpellingsOf(name) {
  const { on, off } = spellingsOf(name);
  return [...on, ...off];
}

function orders(items) {
  if (items.length < 2) return [items];
  return items.flatMap((item, at) => orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
}

// The file comes right after the flag, where a parser that misjudges the flag's type takes it for a value.
const SPELLINGS = [
  ...BOOLEANS.flatMap(([names, rest]) => names.flatMap(allSpellingsOf).map((flag) => `${rest} ${flag} other.js`)),
  ...["flatConfig", "flat-config"].flatMap((name) => spellingsOf(name).on).map((flag) => `-c ${flag} other.js`),
  ...["-i ", "-i=", "--i ", "--i=", "--include ", "--include="].map(
    (flag) => `-p ${flag}deprecated other.js --flatConfig`,
  ),
];

const EXTENSIONS = [
  "--ext .ts",
  "--ext ts",
  "--ext=.ts",
  "--ext .js .ts",
  "--ext js ts",
  "--ext .js ts",
  "--ext js .ts",
  "--ext=.js .ts",
  "--ext .js --ext .ts",
  "--ext=js --ext=ts",
].flatMap((flag) => [`-c index.js --flatConfig ${flag}`, `${flag} -c --flatConfig`]);

const COMBINATIONS = [
  "-cpaud",
  "-duapc",
  "-un",
  "-nu",
  "-ud other.js",
  "-u -u",
  "-c -u --no-unused",
  "-c --no-unused -u",
  "-u -n --error",
  "-u --no-error --error",
  "-pi deprecated",
  "-u -i deprecated --no-core",
].map((line) => `${line} --flatConfig`);

const ORDERS = [
  ...orders(["-u", "other.js", "--flatConfig", "--no-core"]),
  ...orders(["--unused -n", "other.js", "--flatConfig -i deprecated"]),
  ["-c --flatConfig -- other.js"],
].map((parts) => parts.join(" "));

function itAgrees({ theirs, ours }, lines) {
  it.each(lines)("%s", async (line) => {
    const expected = theirs(line);
    expect(expected.words).toContain("rules");
    expect(await ours(line)).toEqual(expected);
  });
}

describe("a flat config, beside eslint-find-rules 5", () => {
  const tools = besideOldTool(9, FLAT_FILES);
  itAgrees(tools, [...SPELLINGS, ...EXTENSIONS, ...COMBINATIONS, ...ORDERS]);

  // The old tool guesses the links, so they are left out.
  it.each(["v", "verbose"].flatMap(allSpellingsOf))("-c %s other.js", async (flag) => {
    const line = `--flatConfig -c ${flag} other.js`;
    const summary = ({ code, words }) => [code, words.filter((word) => /^(?:\d+|found|curly|toy\/\w+)$/u.test(word))];
    expect(summary(await tools.ours(line))).toEqual(summary(tools.theirs(line)));
  });
});

describe("an eslintrc config, beside eslint-find-rules 5", () => {
  const tools = besideOldTool(8, {
    "index.js": 'module.exports = { rules: { semi: 2 }, overrides: [{ files: "*.ts", rules: { yoda: 2 } }] };',
    ".eslintrc.json": { rules: { curly: 2, indent: 2 } },
  });
  itAgrees(tools, [
    ...["flatConfig", "flat-config"].flatMap((name) => spellingsOf(name).off).map((flag) => `-c ${flag} index.js`),
    ...orders(["-ud", ".eslintrc.json", "-n"]).map((parts) => parts.join(" ")),
    "-c --ext .js .ts",
  ]);
});

const eslintrc = (config) => `module.exports = ${JSON.stringify(config)};`;
const NEEDS_PLUGIN = '{ files: ["src/**"], plugins: { local: { rules: { a: { create: () => ({}) } } } } }';
const USES_PLUGIN = '{ files: ["**/*.test.js"], rules: { "local/a": 2 } }';

describe.each([
  ["a removed rule of a plugin", 9, 1, { "index.js": withToy({ "toy/removed": 2 }) }],
  ["a removed core rule", 9, 1, { "index.js": withToy({ "valid-jsdoc": 2 }) }],
  ["a removed rule that is off", 9, 0, { "index.js": withToy({ "toy/removed": 0 }) }],
  ["a plugin that is not loaded", 9, 1, { "index.js": withToy({ "absent/rule": 1 }) }],
  ["invalid options", 9, 1, { "index.js": withToy({ curly: [2, "never"] }) }],
  ["an invalid severity", 9, 1, { "index.js": withToy({ curly: "on" }) }],
  ["a fault in other extensions", 9, 0, { "index.js": withToy({}, '{ files: ["*.ts"], rules: { gone: 2 } }') }],
  ["an unknown key", 9, 1, { "index.js": withToy({}, '{ files: ["b.js"], env: {} }'), "b.js": "" }],
  ["a rule without its plugin", 9, 1, { "index.js": withToy({}, NEEDS_PLUGIN, USES_PLUGIN), "a.test.js": "" }],
  ["the same on no real file", 9, 0, { "index.js": withToy({}, NEEDS_PLUGIN, USES_PLUGIN), "src/a.test.js": "" }],
  ["invalid options in eslintrc", 8, 1, { "index.js": eslintrc({ rules: { curly: [2, "never"] } }) }],
  ["an unknown environment", 8, 1, { "index.js": eslintrc({ env: { absent: true } }) }],
  ["an unknown rule in eslintrc", 8, 0, { "index.js": eslintrc({ rules: { gone: 2 } }) }],
])("the exit code for %s", (_name, version, code, files) => {
  const { theirs, ours } = besideOldTool(version, files);

  it.each(["-c", "-u -n"])(`is ${code} with %s, as in eslint-find-rules 5`, async (flags) => {
    const line = version === 8 ? flags : `${flags} --flatConfig`;
    expect([theirs(line).code, (await ours(line)).code]).toEqual([code, code]);
  });
});

describe("beside eslint-find-rules 5, on eslint-config-airbnb", () => {
  testListsBesideOldTool(8, 'module.exports = { extends: "airbnb" };', []);
});
