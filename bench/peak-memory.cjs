// Preloaded into a measured process. The resident set covers all of its threads.
if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => require("node:fs").writeSync(2, `peak memory: ${process.resourceUsage().maxRSS}\n`));
}
