// Which eslintrc files go into which flat config.
import path from "node:path";
import { ESLINTRC_NAMES } from "../../../../core/config/index.js";
import type { Installation, LintCommand } from "../../../../core/eslint/index.js";
import { commandsOfEveryScript, lintPlanOf, reachesDirectory } from "../../../../core/project/index.js";
import { isInside, uniqueBy, type Context } from "../../../../core/util/index.js";
import { readEslintrc, type Part } from "./eslintrc-data.js";

export const CONFIG_NAME = "eslint.config.mjs";

export interface Cascade {
  target: string;
  /** In merge order. */
  parts: [Part, ...Part[]];
  /** A second config of its directory, which a command goes on naming. */
  named?: string;
}

function isLookedUp({ file, directory }: Part): boolean {
  return path.dirname(file) === directory && [...ESLINTRC_NAMES, "package.json"].includes(path.basename(file));
}

/** `.eslintrc.strict.json` becomes `eslint.strict.config.mjs`. */
function targetOfNamed({ file, directory }: Part): string {
  const name = path.parse(file).name.replace(/^\.?eslint(?:rc)?[.-]?/u, "") || "named";
  return path.join(directory, `eslint.${name}.config.mjs`);
}

export function cascadesOf(all: readonly Part[], eslint: Installation, context: Context): Cascade[] {
  const commandsIn = (directory: string): LintCommand[] =>
    commandsOfEveryScript(lintPlanOf(directory, context)).filter(({ invocation }) => invocation.cwd === directory);
  const sorted = all.toSorted(
    (a, b) => a.directory.length - b.directory.length || Number(isLookedUp(b)) - Number(isLookedUp(a)),
  );
  const mains = uniqueBy(sorted, ({ directory }) => directory);
  const isAbove = (outer: Part, part: Part): boolean => outer !== part && isInside(outer.directory, part.directory);
  // Before ESLint 10, a flat config below another is read only by a command that runs there.
  const standsAlone = (part: Part): boolean =>
    readEslintrc(part.file).root === true && (eslint.major >= 10 || commandsIn(part.directory).length > 0);
  const tops = mains.filter((part) => standsAlone(part) || !mains.some((other) => isAbove(other, part)));
  const isJoinedTo = (top: Part, part: Part): boolean => {
    const own = tops.findLast((each) => isInside(each.directory, part.directory));
    const isReached = (): boolean =>
      commandsIn(top.directory).some(({ invocation }) => reachesDirectory(invocation, part.directory));
    return isAbove(top, part) && (own === top || (eslint.major < 10 && isReached()));
  };
  const ofTops = tops.map((top): Cascade => ({
    target: path.join(top.directory, CONFIG_NAME),
    parts: [top, ...mains.filter((part) => isJoinedTo(top, part))],
  }));
  const ofNamed = sorted
    .filter((part) => !mains.includes(part))
    .map((part): Cascade => {
      const looksUp = commandsIn(part.directory).some(
        ({ invocation }) => invocation.config === part.file && invocation.looksUpConfig,
      );
      const base = looksUp
        ? ofTops.find(({ parts }) => parts[0].directory === part.directory && isLookedUp(parts[0]))
        : undefined;
      return { target: targetOfNamed(part), parts: base ? [...base.parts, part] : [part], named: part.file };
    });
  return [...ofTops, ...ofNamed];
}
