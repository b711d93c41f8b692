// Preloaded, it gives a process the rights of an ordinary user of Windows, who may make junctions but no symlinks.
const fs = require("node:fs");

const { symlinkSync } = fs;
fs.symlinkSync = (target, file, type) => {
  if (type === "junction") return symlinkSync(target, file);
  const error = new Error(`EPERM: operation not permitted, symlink '${target}' -> '${file}'`);
  throw Object.assign(error, { code: "EPERM", syscall: "symlink" });
};
