// What `eslint --init` did in ESLint 7 when asked to inspect the project's files.
const path = require("node:path");

const { processAnswers } = require(path.resolve("node_modules/eslint/lib/init/config-initializer.js"));

processAnswers({
  purpose: "style",
  source: "auto",
  patterns: "src",
  env: ["node"],
  moduleType: "commonjs",
  format: "JSON",
});
