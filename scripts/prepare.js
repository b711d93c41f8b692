// The `prepare` script runs after `npm ci`, before packing, and when another project installs this one from git.
import fs from "node:fs";

await import("./build.js");

// `prepack` writes the declarations, but npm and Yarn 1 do not run it for a git dependency.
// INIT_CWD is the directory in which the user started the package manager.
const isGitDependency = fs.realpathSync(process.env.INIT_CWD ?? ".") !== fs.realpathSync(".");
if (isGitDependency) await import("./build-types.js");
