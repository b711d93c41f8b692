import { unnamedLayerTitle, type Scope, type ConfigWithOrigins } from "../../core/config/index.js";
import type { Layer } from "../../core/eslint/index.js";
import { groupBy, unique, type Context } from "../../core/util/index.js";

/** A kind of file, by which of the layers that set rules apply to it. */
export interface Column {
  name: string;
  files: string[];
  /** The indices of the layers that apply. */
  layers: number[];
}

export interface Columns {
  columns: Column[];
  /** How many more kinds of file there are, in which several of the columns' layers meet. */
  combinations: number;
  /** A short name for each layer that sets rules for only some files. */
  labels: ReadonlyMap<Layer, string>;
}

/** Up to here, every combination of layers has a column. */
const FEW_COLUMNS = 6;
const LONGEST_NAME = 20;
/** Parts of a layer's name that say nothing of its files. */
const VAGUE =
  /^(?:rules|setup|base|flat|configs?|all|disables|overrides|(?:eslint-)?recommended.*|strict.*|stylistic.*)$/iu;

/** "house/typescript/rules" gives "typescript". */
function nameFromName({ name, eslintrc }: Layer): string | undefined {
  if (eslintrc) return undefined;
  // `defineConfig` names an extension "outer > inner", and makes up the names that are missing.
  const given = name?.split(" > ").find((step) => !/^(?:User|Extended)Config\[/u.test(step));
  const part = given?.split(/[/:]/u).findLast((each) => each !== "" && !VAGUE.test(each));
  return part !== undefined && part.length <= LONGEST_NAME ? part : undefined;
}

function nameFromGlobs({ globs, selector }: Layer): string | undefined {
  const shorten = (glob: string): string => glob.replace(/^\*\*\//u, "").replace(/\/\*\*(?:\/\*)?$/u, "/");
  const [first] = globs;
  if (first !== undefined) return shorten(first) + (globs.length > 1 ? ", …" : "");
  const [ignored] = selector.clauses.flatMap(({ ignores }) => ignores);
  return ignored === undefined ? undefined : `not ${shorten(ignored)}`;
}

/** Layers that apply to the same scopes share the name of their last. No other two names are equal. */
function labelsOf(families: readonly Layer[][], titleOf: (layer: Layer) => string): Map<Layer, string> {
  const labels = new Map<Layer, string>();
  const taken = new Set<string>();
  for (const family of families) {
    const last = family.at(-1);
    if (!last) continue;
    const names = [nameFromName(last), nameFromGlobs(last), titleOf(last)];
    const label =
      names.find((name) => name !== undefined && !taken.has(name)) ?? `${titleOf(last)} for ${last.globs.join(", ")}`;
    taken.add(label);
    for (const layer of family) labels.set(layer, label);
  }
  return labels;
}

/** Layers combine into more scopes than anyone can read. So each layer is shown in the plainest scope that has it. */
export function columnsOf(configWithOrigins: ConfigWithOrigins, scopes: readonly Scope[], context: Context): Columns {
  const { config } = configWithOrigins;
  const reachOf = (layer: Layer): string => scopes.map((scope) => Number(scope.has(layer))).join("");
  const families = [
    ...groupBy(
      config.layers.filter(({ rules }) => Object.keys(rules).length > 0),
      reachOf,
    ),
  ].filter(([reach]) => reach.includes("0") && reach.includes("1"));
  const labels = labelsOf(
    families.map(([, layers]) => layers),
    (layer) => unnamedLayerTitle(layer, configWithOrigins, context, { isShort: true }),
  );
  const labelsIn = ({ layers }: Scope): string[] => unique(layers.flatMap((layer) => labels.get(layer) ?? []));
  const kinds = [...groupBy(scopes, (scope) => JSON.stringify(labelsIn(scope))).values()]
    .flatMap((alike) => alike.slice(0, 1).map((scope) => ({ scope, alike, labels: labelsIn(scope) })))
    .sort((a, b) => a.labels.length - b.labels.length);

  const names = new Map<(typeof kinds)[number], string>();
  const [plainest] = kinds;
  if (plainest?.labels.length === 0) names.set(plainest, kinds.length === 1 ? "all files" : "other files");
  for (const label of unique(labels.values())) {
    const kind = kinds.find((each) => each.labels.includes(label));
    if (kind) names.set(kind, names.has(kind) ? `${names.get(kind) ?? ""} + ${label}` : label);
  }
  if (kinds.length <= FEW_COLUMNS) {
    for (const kind of kinds.filter((each) => !names.has(each))) names.set(kind, kind.labels.join(" + "));
  }
  const columns = [...names].map(([{ scope, alike }, name]) => ({
    name,
    files: config.describe(kinds.length === 1 ? config.scopes : alike),
    layers: scope.layers.map(({ index }) => index),
  }));
  return { columns, combinations: kinds.length - columns.length, labels };
}
