/** All that a question needs of a rule. `plugin` is the config's name for it, and `null` for a core rule. */
export interface RuleName {
  name: string;
  plugin: string | null;
}

/** A stated answer is in a table and tested against the rule. A guessed one comes from a name. */
export type Basis = "stated" | "guessed";

/** Values of one option, each of which reports only some of what the one before it reports. */
export interface Order {
  /** The option's key. Left out for a bare value, as in `["error", "always"]`. */
  option?: string;
  values: readonly unknown[];
}

/** How a rule's options name the style that it asks for. `styles.ts` reads each kind. */
export type StyleFact =
  | { kind: "indent"; defaultSize: number; canAlignWithFirst?: true }
  | { kind: "no-tabs" | "line-endings" | "quotes" | "jsx-quotes" | "semicolons" | "final-newline" | "line-length" };

/** What we believe about one rule. Where `guesses.ts` has a guess for a flag, `false` overrules it. */
export interface RuleFacts {
  /** Defaults that the rule keeps in its code, where neither its metadata nor its schema shows them. */
  defaults?: readonly unknown[];
  /** The default that ESLint 10 declares for the first option holds in older versions: whole, or for these keys. */
  defaultsFromEslint10?: true | readonly string[];
  strictToLax?: readonly Order[];
  /** The key that a bare number stands for, if it is not `max`. */
  numberMeans?: string;
  /** It does what its options list, and so nothing without them. */
  needsOptions?: boolean;
  /** It is about layout, and its metadata does not say so. */
  layout?: boolean;
  /** It reports nothing. It tells other rules which variables are used, or reads a template's directives. */
  helper?: boolean;
  style?: StyleFact;
  /** Its style is that of a template, which may differ from the script beside it. */
  templateOnly?: true;
  /** It was removed in favour of these rules, and no list in its package says so. */
  removedFor?: readonly string[];
}

/** ESLint itself, or a plugin. */
export interface Source {
  package: string;
  /** The names that configs give it. */
  prefixes: readonly string[];
  /** A rule with a core rule's name has that rule's options, defaults and style. */
  sharesCoreOptions?: true;
  /** A rule with a core rule's name does that rule's work, so only one of the two should be on. */
  extendsCoreNamesakes?: true;
  /** Its style rules look only at files with this extension. */
  fileExtension?: string;
  /** It loads each rule from a file of its own, whose text shows whether the rule is deprecated. */
  hasFileForEachRule?: true;
  /** Values of `meta.docs.recommended` that name a preset other than the recommended one. */
  otherPresets?: readonly string[];
  rules: Readonly<Record<string, RuleFacts>>;
}
