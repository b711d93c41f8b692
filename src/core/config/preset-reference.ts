import type { Layer } from "../eslint/index.js";

/** A preset that an eslintrc config lists in `extends`. */
interface ExtendedPreset {
  kind: "extends";
  name: string;
  /** The override whose `extends` gets the preset. The default is the top level of the config. */
  host?: Layer;
}

/** A preset that a flat config imports. */
export interface ImportedPreset {
  kind: "import";
  package: string;
  variable: string;
  /** The keys that lead from the package's default export to the preset, such as `["configs", "recommended"]`. */
  path: readonly string[];
  /** A `plain` preset can be used as it is. From an `object` or a `list`, only the rules are taken. */
  shape: "plain" | "object" | "list";
  /** Whether the preset comes from a package other than its plugin's, such as `typescript-eslint` or `@eslint/js`. */
  isWrapper: boolean;
}

/** How a config refers to a preset that an edit adds. */
export type PresetReference = ExtendedPreset | ImportedPreset;
