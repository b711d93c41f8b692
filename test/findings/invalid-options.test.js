import { testFinding } from "../support/finding-cases.js";
import { VERSIONS } from "../support/project.js";

const refused = (rule, value, message) => ({
  name: `${rule}: ${JSON.stringify(value)}`,
  config: [{ rules: { [rule]: value } }],
  eslintExit: 2,
  findings: [{ rule, message }],
});

testFinding("invalid-options", {
  eslint: VERSIONS,
  valid: [
    {
      name: "a number before an object",
      config: [{ rules: { "max-len": [2, 100, { ignoreUrls: true }] } }],
      eslintExit: 0,
    },
  ],
  invalid: [
    {
      name: "the options of an eslintrc preset, which an override does not fix",
      eslint: 8,
      files: {
        ".eslintrc.json": { root: true, extends: ["house"], rules: { "no-empty": [2, {}] } },
        "node_modules/eslint-config-house/index.js": 'exports.rules = { "no-empty": [2, { a: 1, b: 1 }] };',
        "a.js": "",
      },
      eslintExit: 2,
      findings: [
        {
          line: 4,
          message: /"a", "b" are not options.* Overriding the rule does not help.* Remove "eslint-config-house"/u,
        },
      ],
    },
    refused("semi", [2, "laways"], '"laways" is not one of "never", "always"'),
    refused(
      "no-empty",
      [2, { allowEmptyCach: true }],
      '"allowEmptyCach" is not an option. Did you mean "allowEmptyCatch"?',
    ),
    refused("max-depth", [2, "deep"], '"deep" is not an integer, or an object'),
    refused("no-var", [2, true], "it takes no options"),
    refused(
      "eqeqeq",
      [2, "always", { null: "no" }],
      'for the option null, "no" is not one of "always", "never", "ignore"',
    ),
    refused("no-console", [2, { allow: [] }], "for the option allow, [] should NOT have fewer than 1 items"),
    refused("curly", "ERROR", '"ERROR" is not one of'),
  ],
});
