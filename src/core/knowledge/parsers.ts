// What the usual parsers can read.

export const DEFAULT_PARSER = "espree";
export const TYPESCRIPT_PARSER = "@typescript-eslint/parser";
export const BABEL_PARSER = "@babel/eslint-parser";

/** These read a script, and nothing else. */
export function readsOnlyScripts(parser: string | null): boolean {
  return [DEFAULT_PARSER, TYPESCRIPT_PARSER, BABEL_PARSER].includes(parser ?? "");
}

/** By extension. Each hands the component's scripts to the parser in `parserOptions.parser`. */
export const COMPONENT_PARSERS: ReadonlyMap<string, string> = new Map([
  [".vue", "vue-eslint-parser"],
  [".svelte", "svelte-eslint-parser"],
  [".astro", "astro-eslint-parser"],
]);

/** What a parser says if it cannot start, and the cure. */
const FAILURES_TO_START = [
  {
    says: /No Babel config file detected/u,
    advice: "Add a Babel config, or set `parserOptions.requireConfigFile: false`.",
  },
  { says: /Cannot find (?:module|package)/u, advice: "Install that package." },
  { says: /tsconfigRootDir must be/u, advice: "Set it to the config's directory, as an absolute path." },
];

export function adviceForParser(message: string): string {
  return FAILURES_TO_START.find(({ says }) => says.test(message))?.advice ?? "Correct the parser's options.";
}

/** The directories among which typescript-eslint says that it cannot choose. */
export function rivalRootsIn(message: string): string[] {
  if (!message.includes("multiple candidate TSConfigRootDirs")) return [];
  return [...message.matchAll(/^ - (.+)$/gmu)].map(([, directory = ""]) => directory);
}
