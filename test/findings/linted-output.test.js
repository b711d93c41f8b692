import { testFinding } from "../support/finding-cases.js";

const initGit = (app) => app.git("init");
const BUILT = {
  config: [{}],
  files: {
    ".gitignore": "node_modules\nsite/\n.next\nlocal.js\n",
    "site/a/b.js": "",
    "site/c.js": "",
    ".next/d.js": "",
    "local.js": "",
  },
  findings: [{ severity: "warning", message: "site/ (2 files), .next/ (1 file)" }],
  fixed: { config: [{ ignores: ["site/", ".next/"] }] },
};

testFinding("linted-output", {
  eslint: 9,
  alone: true,
  valid: [
    {
      name: "a directory whose only file git ignores",
      config: [{}],
      files: { ".gitignore": "node_modules\n*.local.js\n", "config/db.local.js": "" },
      setup: initGit,
    },
  ],
  invalid: [
    { name: "directories in .gitignore, in a repository", ...BUILT, setup: initGit },
    { name: "directories in .gitignore, outside a repository", ...BUILT },
  ],
});
