// npm run bench [-- group...]. docs/performance.md gives the method.
import os from "node:os";
import * as configs from "./configs.js";
import * as sources from "./sources.js";
import { typed } from "./typed.js";
import { upgrade } from "./upgrade.js";

const groups = { ...configs, ...sources, typed, upgrade };
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in groups));
if (unknown) throw new Error(`There is no group "${unknown}". Choose from: ${Object.keys(groups).join(", ")}.`);

console.log(`Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0].model}\n`);
console.log("| Measure | Medians | Ratio | Target | |\n| --- | --- | --- | --- | --- |");
for (const name of asked.length > 0 ? asked : Object.keys(groups)) await groups[name]();
