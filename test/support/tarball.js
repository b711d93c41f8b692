import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { ROOT, temporaryDirectory } from "./project.js";

/** A copy of the checkout's sources, with nothing built or installed. */
export function copyOfSources() {
  const copy = temporaryDirectory();
  const isSource = (file) => !["node_modules", ".git", "dist", "fixtures"].includes(path.basename(file));
  fs.cpSync(ROOT, copy, { recursive: true, filter: isSource });
  return copy;
}

/** Builds and packs the package into `destination`, and gives what `npm pack` says of it. */
export function pack(destination) {
  // Packing in the checkout would build again, under the other tests' feet.
  const copy = copyOfSources();
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(copy, "node_modules"));
  const options = { cwd: copy, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] };
  return JSON.parse(execFileSync("npm", ["pack", "--json", "--pack-destination", destination], options))[0];
}
