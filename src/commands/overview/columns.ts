// Chooses and names the columns of the HTML report's table of rules.
import { unnamedLayerTitle, type Scope, type ConfigWithOrigins } from "../../core/config/index.js";
import type { Layer } from "../../core/eslint/index.js";
import { cached, groupBy, unique, type Context } from "../../core/util/index.js";

/** A kind of file. Two files are of one kind if the same layers set rules for them. */
export interface Column {
  name: string;
  files: string[];
  /** The indices of the layers that apply. */
  layers: number[];
}

interface ColumnLayout {
  columns: Column[];
  /** The number of kinds of file that have no column. Each is a combination of layers that other columns show. */
  combinations: number;
  /** A short name for each layer that sets rules for only some files. */
  labels: ReadonlyMap<Layer, string>;
}

/** The scopes whose layers have the same labels. */
interface FileKind {
  labels: string[];
  scopes: Scope[];
}

/** With at most this many kinds of file, every kind gets a column. */
const MAX_KINDS_TO_SHOW_ALL = 6;
const MAX_NAME_LENGTH = 20;
/** Matches the parts of a layer's name that do not say which files the layer is for. */
const GENERIC_NAME_PART =
  /^(?:rules|setup|base|flat|configs?|all|disables|overrides|(?:eslint-)?recommended.*|strict.*|stylistic.*)$/iu;

/** Takes the last specific part of a layer's name. For example, "house/typescript/rules" gives "typescript". */
function labelFromName({ name, eslintrc }: Layer): string | undefined {
  if (eslintrc) return undefined;
  // `defineConfig` names a layer from `extends` "outer > inner", and generates either name if it is missing.
  const givenName = name?.split(" > ").find((step) => !/^(?:User|Extended)Config\[/u.test(step));
  const part = givenName?.split(/[/:]/u).findLast((word) => word !== "" && !GENERIC_NAME_PART.test(word));
  return part !== undefined && part.length <= MAX_NAME_LENGTH ? part : undefined;
}

function labelFromGlobs({ globs, selector }: Layer): string | undefined {
  const shorten = (glob: string): string => glob.replace(/^\*\*\//u, "").replace(/\/\*\*(?:\/\*)?$/u, "/");
  const [first] = globs;
  if (first !== undefined) return shorten(first) + (globs.length > 1 ? ", …" : "");
  const [ignored] = selector.clauses.flatMap(({ ignores }) => ignores);
  return ignored === undefined ? undefined : `not ${shorten(ignored)}`;
}

/** Groups the layers that set rules by the scopes that they apply to. Layers for all scopes or none are left out. */
function groupConditionalLayers(layers: readonly Layer[], scopes: readonly Scope[]): Layer[][] {
  const layersWithRules = layers.filter(({ rules }) => Object.keys(rules).length > 0);
  // A mask such as "101" has one digit for each scope, which is 1 if the layer applies there.
  const byMask = groupBy(layersWithRules, (layer) => scopes.map((scope) => Number(scope.has(layer))).join(""));
  return [...byMask].filter(([mask]) => mask.includes("0") && mask.includes("1")).map(([, group]) => group);
}

/** Labels all layers of a group after the group's last layer, avoiding the labels of earlier groups. */
function labelLayers(groups: readonly Layer[][], titleOf: (layer: Layer) => string): Map<Layer, string> {
  const labels = new Map<Layer, string>();
  const taken = new Set<string>();
  for (const group of groups) {
    const last = group.at(-1);
    if (!last) continue;
    const names = [labelFromName(last), labelFromGlobs(last), titleOf(last)];
    const label =
      names.find((name) => name !== undefined && !taken.has(name)) ?? `${titleOf(last)} for ${last.globs.join(", ")}`;
    taken.add(label);
    for (const layer of group) labels.set(layer, label);
  }
  return labels;
}

/** Groups scopes into kinds of file. The kinds with the fewest labels come first. */
function groupIntoKinds(scopes: readonly Scope[], layerLabels: ReadonlyMap<Layer, string>): FileKind[] {
  const kinds = new Map<string, FileKind>();
  for (const scope of scopes) {
    const labels = unique(scope.layers.map((layer) => layerLabels.get(layer)).filter((label) => label !== undefined));
    cached(kinds, JSON.stringify(labels), () => ({ labels, scopes: [] })).scopes.push(scope);
  }
  return [...kinds.values()].sort((a, b) => a.labels.length - b.labels.length);
}

/** Returns a column name for each kind of file that gets a column, in the order of the columns. */
function nameColumns(kinds: readonly FileKind[], labels: readonly string[]): Map<FileKind, string> {
  const names = new Map<FileKind, string>();
  const [simplest] = kinds;
  if (simplest?.labels.length === 0) names.set(simplest, kinds.length === 1 ? "all files" : "other files");
  for (const label of labels) {
    const kind = kinds.find((candidate) => candidate.labels.includes(label));
    if (!kind) continue;
    const name = names.get(kind);
    names.set(kind, name === undefined ? label : `${name} + ${label}`);
  }
  if (kinds.length <= MAX_KINDS_TO_SHOW_ALL) {
    for (const kind of kinds) if (!names.has(kind)) names.set(kind, kind.labels.join(" + "));
  }
  return names;
}

/**
 * Layers can combine into more scopes than fit side by side. So each layer that sets rules for only some files gets a
 * label, and each label gets the column of the simplest kind of file that has the label.
 */
export function chooseColumns(
  configWithOrigins: ConfigWithOrigins,
  scopes: readonly Scope[],
  context: Context,
): ColumnLayout {
  const { config } = configWithOrigins;
  const titleOf = (layer: Layer): string => unnamedLayerTitle(layer, configWithOrigins, context, { isShort: true });
  const labels = labelLayers(groupConditionalLayers(config.layers, scopes), titleOf);
  const kinds = groupIntoKinds(scopes, labels);
  const columns = [...nameColumns(kinds, unique(labels.values()))].map(([kind, name]) => ({
    name,
    files: config.describe(kinds.length === 1 ? config.scopes : kind.scopes),
    layers: kind.scopes[0]?.layers.map(({ index }) => index) ?? [],
  }));
  return { columns, combinations: kinds.length - columns.length, labels };
}
