import fs from "node:fs";
import path from "node:path";

/**
 * Replaces a file in one step, and keeps its mode, its owner and any symlink to it.
 * write-file-atomic would do, but it ignores a short write, so on a full disk it puts half a file in place.
 */
export function writeAtomically(file: string, text: string): void {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  const target = stats ? fs.realpathSync(file) : file;
  const temporary = path.join(path.dirname(target), `.${path.basename(target)}.${process.pid}-${Date.now()}.tmp`);
  try {
    fs.writeFileSync(temporary, text, { flag: "wx", flush: true, mode: stats?.mode });
    if (stats && process.getuid?.() === 0) fs.chownSync(temporary, stats.uid, stats.gid);
    if (stats) fs.chmodSync(temporary, stats.mode);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
