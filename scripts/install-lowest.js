// Installs the oldest release that each of our ranges allows, to run the tests on. `npm ci` undoes it.
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const releases = Object.entries(dependencies).map(([name, range]) => `${name}@${range.replace("^", "")}`);
execSync(`npm install --no-save --ignore-scripts ${releases.join(" ")}`, { stdio: "inherit" });
