// How the project runs oxlint.
import path from "node:path";
import { callsOfProgram, listIfReadable, membersOf, workTreeOf } from "../project/index.js";
import { ancestors, isInside, manifestIn, readText, uniqueBy, unlessThrown, type Manifest } from "../util/index.js";
import { argumentsToPassOn } from "./arguments.js";

export interface Command {
  cwd: string;
  args: string[];
}

const NAMES_OXLINT = /(?<![\w.])(?<!eslint-plugin-)oxlint\b(?![.-]\w)/u;
/** Each of their files is a hook, a pipeline or a script. */
const RUNNING_FOLDERS = [".github/workflows", ".husky", ".circleci", "scripts"];
/** The files and the keys of package.json that run programs. */
const RUNNER =
  /staged|lefthook|husky|git-?hooks|pre-commit|gitlab-ci|pipelines|travis|(?:make|just|task|jenkins|gulp)file|^(?:scripts|wireit|nx|turbo|project|moon|\.?mise|deno)\b|\.sh$/iu;

/** From this directory up to the top of its repository. */
function manifestsAround(directory: string): Manifest[] {
  const top = workTreeOf(directory);
  return ancestors(directory)
    .filter((each) => top === undefined || isInside(top, each))
    .flatMap((each) => unlessThrown(() => manifestIn(each)) ?? []);
}

/** The members of a workspace, below a directory, that have a script for oxlint. */
export function membersRunningOxlint(directory: string): Manifest[] {
  return manifestsAround(directory)
    .flatMap((manifest) => unlessThrown(() => membersOf(manifest.directory)) ?? [])
    .filter((member) => member.directory !== directory && isInside(directory, member.directory))
    .filter(({ data }) => NAMES_OXLINT.test(JSON.stringify(data.scripts ?? "")));
}

/** The hooks, workflows and task files of a package, each with its lines that name oxlint outside a comment. */
function runnersOf({ directory }: Manifest): { file: string; lines: string[]; changesDirectory: boolean }[] {
  const filesIn = (folder: string): string[] =>
    listIfReadable(path.join(directory, folder)).files.map((name) => path.join(directory, folder, name));
  return [...filesIn(".").filter((file) => RUNNER.test(path.basename(file))), ...RUNNING_FOLDERS.flatMap(filesIn)]
    .filter((file) => !file.endsWith(".md"))
    .map((file) => {
      const text = unlessThrown(() => readText(file)) ?? "";
      const all = text.replace(/\\\r?\n/gu, " ").split(/\r?\n/u);
      const lines = all.filter((line) => NAMES_OXLINT.test(line) && !/^[\s-]*(?:#|\/\/|name:)/u.test(line));
      return { file, lines, changesDirectory: /working.directory:|^\s*(?:root:|cd )/mu.test(text) };
    })
    .filter(({ lines }) => lines.length > 0);
}

function shellLinesOf(manifest: Manifest): string[] {
  return runnersOf(manifest)
    .filter(({ file, changesDirectory }) => !changesDirectory && !/\.(?:[cm]?[jt]s|json)$/u.test(file))
    .flatMap(({ lines }) => lines)
    .map((line) => line.replace(/^[\s@-]*(?:(?:run|command|entry):)?\s*/u, "").replace(/^(["'])(.*)\1$/u, "$2"));
}

/** Those of the scripts, hooks and workflows in and above a directory, and of the members below it. */
export function commandsFor(directory: string): Command[] {
  const calls = [
    ...manifestsAround(directory).flatMap((manifest) => callsOfProgram("oxlint", manifest, shellLinesOf(manifest))),
    ...membersRunningOxlint(directory).flatMap((manifest) => callsOfProgram("oxlint", manifest, [])),
  ];
  const commands = calls.flatMap(({ cwd, args: given }) => {
    const args = argumentsToPassOn(given);
    return args ? { cwd, args } : [];
  });
  return uniqueBy(commands, (command) => JSON.stringify(command));
}

/** A file that seems to run it in a way that is not followed. */
export function otherRunnerFor(directory: string): string | undefined {
  const manifests = manifestsAround(directory);
  const inManifest = manifests.find(({ data }) =>
    Object.entries(data).some(([key, value]) => RUNNER.test(key) && NAMES_OXLINT.test(JSON.stringify(value))),
  );
  return inManifest?.file ?? manifests.flatMap(runnersOf)[0]?.file;
}

export function isDownloadedFor(directory: string): boolean {
  const download = /\b(?:p?npx|dlx|bunx) (?:-\S+ )*oxlint\b/u;
  return manifestsAround(directory).some((manifest) =>
    [JSON.stringify(manifest.data.scripts ?? ""), ...shellLinesOf(manifest)].some((text) => download.test(text)),
  );
}
