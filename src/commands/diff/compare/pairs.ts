import path from "node:path";
import { ancestors, isInside, relativePath, uniqueBy } from "../../../core/util/index.js";
import { counterpart } from "../../snapshot/snapshot.js";
import type { Side, SideConfig } from "./side.js";

/** The configs of a snapshot, or those that some arguments stand for. */
export interface Loaded {
  configs: SideConfig[];
  args: readonly string[];
  /** Where the arguments and the configs' paths start. */
  cwd: string;
}

/** A project starts at the directory that was asked for, or at a config above it. So two checkouts pair up. */
export function toSide({ configs, args, cwd }: Loaded): Side {
  const directoryOf = ({ stored }: SideConfig): string => path.resolve(cwd, stored.directory);
  const directories = configs.map(directoryOf);
  const asked = (args.length > 0 ? args : ["."]).map((argument) => path.resolve(cwd, argument));
  const all = [...directories, ...asked.filter((each) => directories.some((directory) => isInside(each, directory)))];
  const root = ancestors(all[0] ?? cwd).find((candidate) => all.every((each) => isInside(candidate, each))) ?? cwd;
  return { root, configs: new Map(configs.map((config) => [relativePath(root, directoryOf(config)), config])) };
}

/** The pairs to compare: the two projects, or where several configs govern one directory, each with its counterpart. */
export function pairSides(before: Loaded, after: Loaded): [Side, Side][] {
  const isProject = ({ configs }: Loaded): boolean =>
    uniqueBy(configs, ({ stored }) => stored.directory).length === configs.length;
  const arePackages = [before, after].every(({ configs }) => configs.some(({ stored }) => stored.wholePackage));
  if (isProject(before) && isProject(after) && !arePackages) return [[toSide(before), toSide(after)]];

  const alone = (loaded: Loaded, config: SideConfig | undefined): Side =>
    toSide({ ...loaded, args: [], configs: config ? [config] : [] });
  const open = new Map(before.configs.map((config) => [config.stored, config]));
  const pairs = after.configs.map((config): [Side, Side] => {
    const stored = counterpart(config.stored, [...open.keys()], false);
    const earlier = stored && open.get(stored);
    if (stored) open.delete(stored);
    return [alone(before, earlier), alone(after, config)];
  });
  return [
    ...pairs,
    ...[...open.values()].map((config): [Side, Side] => [alone(before, config), alone(after, undefined)]),
  ];
}
