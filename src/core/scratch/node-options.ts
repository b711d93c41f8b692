// Yarn's Plug'n'Play hooks into Node through NODE_OPTIONS. A process in the copy needs the copy's hooks, not ours.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { isFile } from "../util/index.js";

const PRELOAD = /(?:--require|-r)[ =](?:"[^"]*\.pnp\.c?js"|\S*\.pnp\.c?js)/gu;
const LOADER = /--(?:experimental-)?loader[ =]\S*\.pnp\.loader\.mjs"?/gu;

/** NODE_OPTIONS without the flags that Plug'n'Play adds. */
export function withoutPnp(options = ""): string {
  return options.replace(PRELOAD, "").replace(LOADER, "").trim();
}

/** NODE_OPTIONS for the project at `root`. Its Plug'n'Play files, if any, replace those that this process uses. */
export function nodeOptionsFor(root: string, options = ""): string {
  const preload = path.join(root, ".pnp.cjs");
  const loader = path.join(root, ".pnp.loader.mjs");
  if (!isFile(preload)) return options;
  const requireFlag = `--require ${JSON.stringify(preload)}`;
  // The current loader stays if the project has none: find-rules may be in a zip archive, which only a loader can read.
  if (!isFile(loader)) return `${requireFlag} ${options.replace(PRELOAD, "")}`;
  return `${requireFlag} --experimental-loader ${pathToFileURL(loader).href} ${withoutPnp(options)}`;
}
