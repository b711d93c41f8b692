import { sourceOf } from "./lookup.js";
import type { RuleName } from "./types.js";

/** What ESLint 9 and 10 took from `context` and `sourceCode`, and @eslint/compat gives back. */
const REMOVED_API =
  /\.(?:get(?:Ancestors|Cwd|DeclaredVariables|Filename|PhysicalFilename|Scope|Source|SourceCode|Comments(?:Before|After|Inside)|(?:First|Last)Tokens?|Token(?:Before|After)|TokenOrComment(?:Before|After)|JSDocComment)|markVariableAsUsed|isSpaceBetweenTokens) is not a function|must be an object with a `create` method|'sourceType' in undefined/u;

const COMPAT = "Update its package, or wrap the plugin in `fixupPluginRules` from @eslint/compat.";

/** By package: what its rules throw, and the setting that avoids it. */
const SETTINGS: Record<string, { throws: RegExp; advice: string } | undefined> = {
  "eslint-plugin-react": {
    throws: /contextOrFilename\.getFilename is not a function/u,
    advice:
      'Set `settings.react.version` to a number in place of "detect", or wrap the plugin in `fixupPluginRules` from @eslint/compat.',
  },
  "eslint-plugin-jest": {
    throws: /Unable to detect Jest version/u,
    advice: "Install jest, or set `settings.jest.version`.",
  },
};

/** Does a rule throw this for want of what @eslint/compat gives back? */
export function isMendedByCompat(message: string): boolean {
  return REMOVED_API.test(message);
}

/** What is known to mend a rule that throws with this message? */
export function adviceFor(rule: RuleName, message: string): string | undefined {
  const setting = SETTINGS[sourceOf(rule)?.package ?? ""];
  if (setting?.throws.test(message)) return setting.advice;
  if (message.includes("ENOENT")) return "Add that file, or correct the option that names it.";
  if (rule.plugin === null) return "Correct its options.";
  return REMOVED_API.test(message) ? COMPAT : undefined;
}

/** These start another program, or read the whole project, before they look at a file. Their plugins go by many names. */
const SLOW_TO_START = new Set(["prettier", "dprint", "no-unused-modules", "spellchecker"]);

/** Would trying it take longer than the whole audit? */
export function isSlowToStart(id: string): boolean {
  return SLOW_TO_START.has(id.slice(id.lastIndexOf("/") + 1));
}

/** These parse what a file imports, and what that imports. Their plugins go by many names too. */
const FOLLOWING_IMPORTS = new Set([
  "default",
  "export",
  "named",
  "namespace",
  "no-cycle",
  "no-deprecated",
  "no-named-as-default",
  "no-named-as-default-member",
  "no-rename-default",
]);

/** Would it read much of the project on a real file? */
export function followsImports({ name, plugin }: RuleName): boolean {
  return plugin !== null && FOLLOWING_IMPORTS.has(name);
}

/** The resolver that a rule of eslint-plugin-import or its fork says it cannot load, and the package that has it. */
export function unloadedResolverIn(message: string): { name: string; package: string } | undefined {
  const [, missing, invalid] =
    /^Resolve error: .*?(?:unable to load resolver "(.+?)"|(\S+) with invalid interface)/u.exec(message) ?? [];
  const name = missing ?? invalid;
  if (name === undefined) return undefined;
  return { name, package: /^@|^eslint-/u.test(name) ? name : `eslint-import-resolver-${name}` };
}

/** What a rule prints as it skips its work, and what lets it run. */
const SKIPPING = [{ says: /No cached ProjectGraph/u, advice: "Run `nx show projects` first" }];

export function adviceForSkipping(said: string): string | undefined {
  return SKIPPING.find(({ says }) => says.test(said))?.advice;
}
