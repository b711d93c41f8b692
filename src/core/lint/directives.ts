import { placeOf, type Span } from "../config/index.js";
import type { OpenedConfig, RuleDefinition } from "../eslint/index.js";
import { ConfigLinter } from "./config-linter.js";

/** A rule's name in an `eslint-disable`, `eslint-enable` or `eslint` comment. The span leaves out its quotes. */
export interface Mention extends Span {
  rule: string;
  /** Such as `eslint-disable-next-line`. */
  label: string;
  isQuoted: boolean;
  /** In an `eslint` comment: the rule's severity and options. */
  value?: Span;
}

/** A rule that a comment turns on or off. */
export interface Directive {
  rule: string;
  line: number;
  column: number;
  turnsOn: boolean;
  /** `find-rules-keep` stands on its line. */
  isKept: boolean;
}

export interface Replacement extends Span {
  text: string;
}

const OPENING = /(\/\/|\/\*|<!--|#)\s*(eslint(?:-enable|-disable(?:-next-line|-line)?)?)(?=\s)/gu;
const CLOSINGS: Record<string, RegExp | undefined> = { "/*": /\*\/|\s-{2,}\s/u, "<!--": /-->|\s-{2,}\s/u };
const LINE_CLOSING = /[\r\n\u2028\u2029]|\s-{2,}\s/u;
const LIST_ITEM = /(?<=(?:^|,)\s*)(["']?)([@\w][\w@/.-]*)\1(?=\s*(?:,|$))/gu;
const KEY_STRING_OR_BRACKET = /(["']?)([@\w][\w@/.-]*)\1\s*:\s*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[[\]{}]/gu;
const OFF = /^\[?\s*["']?(?:off|0)\b/u;
const PROBE = "find-rules-probe-";

/** Takes any options, and reports nothing. */
export const IDLE_RULE: RuleDefinition = { meta: { schema: false }, create: () => ({}) };

function toMention({ 1: quote = "", 2: rule = "", index }: RegExpExecArray, label: string, offset: number): Mention {
  const start = offset + index + quote.length;
  return { rule, label, isQuoted: quote !== "", start, end: start + rule.length };
}

/** In `a: 0, b: [2, { c: 1 }]`, the rules are `a` and `b`. */
function mentionsInSettings(body: string, offset: number): Mention[] {
  const keys: RegExpExecArray[] = [];
  let depth = 0;
  for (const match of body.matchAll(KEY_STRING_OR_BRACKET)) {
    if (/^[[{]/u.test(match[0])) depth++;
    else if (/^[\]}]/u.test(match[0])) depth--;
    else if (depth === 0 && match[2] !== undefined) keys.push(match);
  }
  return keys.map((key, at) => {
    const start = key.index + key[0].length;
    const { length } = body.slice(start, keys[at + 1]?.index).replace(/[\s,]+$/u, "");
    return { ...toMention(key, "eslint", offset), value: { start: offset + start, end: offset + start + length } };
  });
}

/** All that looks like a directive, also in strings and in other comments. */
function candidatesIn(text: string): Mention[] {
  const byStart = new Map<number, Mention>();
  for (const { 0: opening, 1: mark = "", 2: label = "", index } of text.matchAll(OPENING)) {
    const offset = index + opening.length;
    const [body = ""] = text.slice(offset).split(CLOSINGS[mark] ?? LINE_CLOSING, 1);
    const mentions =
      label === "eslint"
        ? mentionsInSettings(body, offset)
        : [...body.matchAll(LIST_ITEM)].map((item) => toMention(item, label, offset));
    for (const mention of mentions) byStart.set(mention.start, mention);
  }
  return [...byStart.values()].sort((a, b) => a.start - b.start);
}

/** Without a parse: `false` is certain. */
export function mayHaveDirectives(text: string): boolean {
  return text.includes("eslint") && candidatesIn(text).length > 0;
}

/** The mentions that turn a rule on or off. An `eslint-enable` only ends another. */
export function toDirectives(text: string, mentions: readonly Mention[]): Directive[] {
  const source = { text };
  const lines = text.split(/\r\n?|\n/u);
  return mentions
    .filter(({ label }) => label !== "eslint-enable")
    .map(({ rule, start, value }) => {
      const place = placeOf(source, start);
      const turnsOn = value !== undefined && !OFF.test(text.slice(value.start, value.end));
      return { rule, ...place, turnsOn, isKept: lines[place.line - 1]?.includes("find-rules-keep") ?? false };
    });
}

/** The spans must not overlap. */
export function replaceSpans(text: string, replacements: readonly Replacement[]): string {
  return replacements
    .toSorted((a, b) => b.start - a.start)
    .reduce((result, span) => result.slice(0, span.start) + span.text + result.slice(span.end), text);
}

/**
 * ESLint says which candidates are directives: each gets a name of its own, and the real ones are those that ESLint
 * then looks up. So it holds for any parser, language and processor, and under a blanket `eslint-disable`.
 */
export class DirectiveFinder {
  readonly #lookedUp = new Set<string>();
  readonly #linter: ConfigLinter;
  /** ESLint may remember a rule, so no name is used twice. */
  #probes = 0;

  constructor(opened: OpenedConfig) {
    this.#linter = new ConfigLinter(opened, {
      rulesFor: () => ({}),
      define: (id) => {
        this.#lookedUp.add(id);
        return IDLE_RULE;
      },
    });
  }

  /** A file that does not parse has none. */
  find(file: string, text: string, isWanted: (rule: string) => boolean = () => true): Mention[] {
    const probes = candidatesIn(text)
      .filter(({ rule }) => isWanted(rule))
      .map((mention) => ({ start: mention.start, end: mention.end, text: `${PROBE}${this.#probes++}`, mention }));
    if (probes.length === 0) return [];
    this.#lookedUp.clear();
    this.#linter.lint(file, replaceSpans(text, probes), { withoutTypes: true });
    return probes.filter((probe) => this.#lookedUp.has(probe.text)).map(({ mention }) => mention);
  }
}
