import path from "node:path";
import { camelCased, FLAGS, isFlagName, type Command, type Flags } from "../core/command/index.js";
import { didYouMean, FindRulesError, isRecord, kindOf, nearestManifest } from "../core/util/index.js";
import { coerce, flagsOf } from "./parse.js";

const KEY = "find-rules";
const LISTS_SECTION = "lists";

/** The flags kept in the nearest package.json: those for all commands, and then those under this command's name. */
export function storedFlags(command: Command, commands: readonly Command[], cwd: string): Flags {
  const manifest = nearestManifest(cwd);
  const stored = manifest?.data[KEY];
  if (!manifest || stored === undefined) return {};
  const where = `"${KEY}" in ${path.relative(cwd, manifest.file)}`;
  const sections = new Map(commands.map((each) => [each.name || LISTS_SECTION, each]));

  const read = (section: unknown, owner: Command | undefined): [string, unknown][] => {
    if (!isRecord(section))
      throw new FindRulesError(
        `${where} must be an object of flags${owner ? `, and so must its "${owner.name || LISTS_SECTION}"` : ""}.`,
      );
    return Object.entries(section).flatMap(([key, written]): [string, unknown][] => {
      if (!owner && sections.has(key)) return [];
      const isNegated = /^no[A-Z-]/u.test(key) && typeof written === "boolean";
      const plain = camelCased(
        isNegated ? key.slice(2).replace(/^-?(.)/u, (_match, first: string) => first.toLowerCase()) : key,
      );
      const name = { groups: "group", all: "allAvailable" }[plain] ?? plain;
      if (!isFlagName(name) || (owner && !flagsOf(owner).includes(name))) {
        throw new FindRulesError(
          `${where} has the unknown key "${key}".${didYouMean(key, owner ? flagsOf(owner) : [...Object.keys(FLAGS), ...sections.keys()])}`,
        );
      }
      // The command line takes `args` as JSON text, and package.json is JSON already.
      const given = name === "args" ? JSON.stringify(written) : written;
      const value = coerce(name, isNegated ? !written : given, `"${key}" under ${where}`);
      // A format such as "github" suits only some commands.
      const isForOthers =
        name === "format" &&
        !owner &&
        !command.formats.includes(String(value)) &&
        commands.some(({ formats }) => formats.includes(String(value)));
      const isLeftOut = isForOthers || (!owner && command.ownSettings?.includes(name) === true);
      return flagsOf(command).includes(name) && !isLeftOut ? [[name, value]] : [];
    });
  };
  const shared = read(stored, undefined);
  const own = isRecord(stored) ? stored[command.name || LISTS_SECTION] : undefined;
  const flags: Flags = Object.fromEntries([...shared, ...(own === undefined ? [] : read(own, command))]);

  // Paths are written from the package's folder, wherever in it the command is run.
  const fromHere = (target: string): string =>
    manifest.directory === cwd ? target : path.relative(cwd, path.resolve(manifest.directory, target)) || ".";
  for (const name of ["since", "output", "file", "into"] as const)
    if (flags[name] !== undefined) flags[name] = fromHere(flags[name]);
  if (flags.config)
    flags.config = flags.config.map((config) =>
      kindOf(path.resolve(manifest.directory, config)) ? fromHere(config) : config,
    );
  return flags;
}
