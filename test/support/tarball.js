import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { ROOT, temporaryDirectory } from "./project.js";

/** Packs the built package into `destination`, and gives what `npm pack` says of it. */
export function pack(destination) {
  // Packing in the checkout would build again, under the other tests' feet.
  const copy = temporaryDirectory();
  const manifest = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8"));
  fs.cpSync(ROOT, copy, { recursive: true, filter: (file) => !["node_modules", ".git"].includes(path.basename(file)) });
  fs.writeFileSync(path.join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const options = { cwd: copy, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] };
  return JSON.parse(execFileSync("npm", ["pack", "--json", "--pack-destination", destination], options))[0];
}
