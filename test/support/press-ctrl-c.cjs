// Preloaded into the CLI. It presses Ctrl-C at every write of a file, those of the rollback included.
const fs = require("node:fs");

const { renameSync } = fs;
fs.renameSync = (from, to) => {
  if (to.startsWith(process.cwd())) process.kill(process.pid, "SIGINT");
  renameSync(from, to);
};
// The package manager and ESLint, which `upgrade` starts, must not get this file.
delete process.env.NODE_OPTIONS;
