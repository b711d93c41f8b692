import type { Layer } from "../eslint/index.js";

interface ExtendedPreset {
  kind: "extends";
  name: string;
  /** The override that takes it; the whole config if left out. */
  host?: Layer;
}

export interface ImportedPreset {
  kind: "import";
  package: string;
  variable: string;
  /** From the package's default export to the preset. */
  path: readonly string[];
  /** Only a `plain` one can be used as it is. Of an `object` or a `list`, the rules alone are taken. */
  shape: "plain" | "object" | "list";
  /** The package is no plugin itself. */
  isWrapper: boolean;
}

/** How a config names a preset. */
export type PresetReference = ExtendedPreset | ImportedPreset;
