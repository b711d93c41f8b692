// The copy runs on the version of Node that runs find-rules, and the project's CI may run on an older one.
import path from "node:path";
import type { FileChange } from "../../core/edit/index.js";
import {
  isFile,
  isText,
  loadLibrary,
  manifestIn,
  readText,
  truncateList,
  unique,
  type Context,
} from "../../core/util/index.js";
import type { Trial } from "./real/verdict.js";
import type { LocatedMessage } from "./repair/types.js";

const VERSION_FILES = [".nvmrc", ".node-version"];
const DIRNAME = { name: "import.meta.dirname", range: ">=20.11" };

/** Lists what the upgrade brings in, each with the versions of Node that it needs. */
function listRequirements(
  changes: readonly FileChange[],
  { before, final, copy }: Trial,
): { name: string; range: unknown }[] {
  const known = new Set(before.installed.map(({ name, version }) => `${name}@${version}`));
  const ofPackages = final.installed
    .filter(({ name, version }) => !known.has(`${name}@${version}`))
    .map(({ name, root }) => ({ name, range: manifestIn(copy.scratch.pathInCopy(root))?.data.engines?.node }));
  const addsDirname = changes.some(
    (change) => change.after.includes(DIRNAME.name) && !change.before?.includes(DIRNAME.name),
  );
  return addsDirname ? [DIRNAME, ...ofPackages] : ofPackages;
}

export function findOutdatedNodePins(changes: readonly FileChange[], trial: Trial, context: Context): LocatedMessage[] {
  const semver = loadLibrary("semver");
  const files = unique([context.cwd, trial.root]).flatMap((directory) =>
    VERSION_FILES.map((name) => path.join(directory, name)),
  );
  return files.filter(isFile).flatMap((file) => {
    // A version such as "20" stands for all of its releases, and an alias such as "lts/*" cannot be judged.
    const pinned = readText(file).trim();
    if (semver.validRange(pinned) === null) return [];
    const unmet = listRequirements(changes, trial)
      .filter(({ range }) => isText(range) && semver.validRange(range) !== null && !semver.intersects(pinned, range))
      .map(({ name, range }) => `${name} needs ${String(range)}`);
    if (unmet.length === 0) return [];
    const message = `This file asks for Node ${pinned}, but ${truncateList(unique(unmet))}.`;
    return { file: context.show(file), line: 1, column: null, message };
  });
}
