import path from "node:path";
import { pathToFileURL } from "node:url";
import { isFile } from "../util/index.js";

const PRELOAD = /(?:--require|-r)[ =](?:"[^"]*\.pnp\.c?js"|\S*\.pnp\.c?js)/gu;
const LOADER = /--(?:experimental-)?loader[ =]\S*\.pnp\.loader\.mjs"?/gu;

/** NODE_OPTIONS without what Yarn's Plug'n'Play puts there. */
export function withoutPnp(options = ""): string {
  return options.replace(PRELOAD, "").replace(LOADER, "").trim();
}

/** NODE_OPTIONS for the project at `root`: its own Plug'n'Play files take the place of those that we run under. */
export function nodeOptionsFor(root: string, options = ""): string {
  const preload = path.join(root, ".pnp.cjs");
  const loader = path.join(root, ".pnp.loader.mjs");
  if (!isFile(preload)) return options;
  const own = `--require ${JSON.stringify(preload)}`;
  // Our own modules may be in an archive, which only a loader can read.
  if (!isFile(loader)) return `${own} ${options.replace(PRELOAD, "")}`;
  return `${own} --experimental-loader ${pathToFileURL(loader).href} ${withoutPnp(options)}`;
}
