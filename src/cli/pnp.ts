// A Yarn Plug'n'Play project has no node_modules, so Node finds its packages only if it is started with Yarn's loader.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ancestors, isFile, onSignal, Subprocess } from "../core/util/index.js";

/** The Node flags that `yarn` would pass in this project, if the process was started without them, as by npx. */
export function missingPnpFlags(cwd: string): string | undefined {
  if (process.versions.pnp !== undefined || process.env.FIND_RULES_RESTARTED) return undefined;
  // The nearest lockfile marks the project's root. A .pnp.cjs further up belongs to another project.
  const hasLockfile = (directory: string): boolean =>
    ["yarn.lock", "package-lock.json", "pnpm-lock.yaml"].some((name) => isFile(path.join(directory, name)));
  const root = ancestors(cwd).find(hasLockfile);
  if (root === undefined || !isFile(path.join(root, ".pnp.cjs"))) return undefined;
  const preload = `--require ${JSON.stringify(path.join(root, ".pnp.cjs"))}`;
  const loader = path.join(root, ".pnp.loader.mjs");
  return isFile(loader) ? `${preload} --experimental-loader ${pathToFileURL(loader).href}` : preload;
}

/** Runs this command again in a child process with more Node flags, and ends with the child's exit code or signal. */
export function restartWithNodeFlags(flags: string): void {
  const { child } = new Subprocess(process.execPath, process.argv.slice(1), {
    stdio: "inherit",
    env: {
      ...process.env,
      NODE_OPTIONS: `${flags} --disable-warning=ExperimentalWarning ${process.env.NODE_OPTIONS ?? ""}`,
      FIND_RULES_RESTARTED: "1",
    },
  });
  const stopForwarding = onSignal((signal) => child.kill(signal));
  child.on("exit", (code, signal) => {
    process.exitCode = code ?? 2;
    stopForwarding();
    if (signal) process.kill(process.pid, signal);
  });
}
