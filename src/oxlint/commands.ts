// How the project runs oxlint.
import path from "node:path";
import { callsOfProgram, listIfReadable, workTreeOf } from "../project/index.js";
import { ancestors, isInside, manifestIn, readText, uniqueBy, unlessThrown, type Manifest } from "../shared/index.js";

export interface Command {
  cwd: string;
  /** Without those that write, or that choose the output. */
  args: string[];
}

const LINTS_NOTHING = /^(?:--(?:init|lsp|rules|print-config|version|help)|-[hV])$/u;
const TAKES_OUTPUT_VALUE = /^(?:-f|--format|--debug)$/u;
const LEFT_OUT = /^(?:--fix|--quiet$|--silent$|-f|--format|--debug)/u;
/** Where hooks and pipelines are kept. */
const FOLDERS = [".", ".github/workflows", ".husky", ".circleci", "scripts"];
/** These speak of oxlint without running it. */
const PASSIVE = /^(?:\.?oxlint|\.?eslint|package\.json$|renovate|pnpm-workspace)|lock|\.md$/u;

function withoutOutputFlags({ cwd, args }: Command): Command {
  return { cwd, args: args.filter((word, at) => !LEFT_OUT.test(word) && !TAKES_OUTPUT_VALUE.test(args[at - 1] ?? "")) };
}

/** The directories from this one up to the top of its repository. */
function projectAround(directory: string): string[] {
  const top = workTreeOf(directory);
  return ancestors(directory).filter((each) => top === undefined || isInside(top, each));
}

function manifestsAround(directory: string): Manifest[] {
  return projectAround(directory).flatMap((each) => unlessThrown(() => manifestIn(each)) ?? []);
}

/** Those of all scripts, in and above a directory. */
export function commandsFor(directory: string): Command[] {
  const calls = manifestsAround(directory).flatMap((manifest) => callsOfProgram("oxlint", manifest));
  const linting = calls.filter(({ args }) => !args.some((word) => LINTS_NOTHING.test(word)));
  return uniqueBy(linting.map(withoutOutputFlags), (command) => JSON.stringify(command));
}

/** A file that seems to run it in a way that is not followed, such as a hook or a workflow. */
export function otherRunnerFor(directory: string): string | undefined {
  const names = (text: string): boolean => /(?<![\w.])(?<!eslint-plugin-)oxlint\b/u.test(text);
  const inManifest = manifestsAround(directory).find(({ data }) =>
    Object.entries(data).some(
      ([key, value]) =>
        !/ependencies|^(?:name|description|keywords|pnpm|overrides|resolutions)$/u.test(key) &&
        names(JSON.stringify(value)),
    ),
  );
  const files = manifestsAround(directory)
    .flatMap((manifest) => FOLDERS.map((folder) => path.join(manifest.directory, folder)))
    .flatMap((folder) =>
      listIfReadable(folder)
        .files.filter((name) => !PASSIVE.test(name))
        .map((name) => path.join(folder, name)),
    );
  return inManifest?.file ?? files.find((file) => names(unlessThrown(() => readText(file)) ?? ""));
}

export function isDownloadedFor(directory: string): boolean {
  return manifestsAround(directory).some(({ data }) =>
    /\b(?:p?npx|dlx|bunx) (?:-\S+ )*oxlint\b/u.test(JSON.stringify(data.scripts ?? "")),
  );
}
