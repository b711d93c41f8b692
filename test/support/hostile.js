export const HOSTILE_TEXTS = [
  "</script><img src=x onerror=alert(1)>",
  "a|b`c",
  "line\n::error::injected",
  "\u001B[2J\u009B",
  "__proto__",
  "[x](javascript:alert(1))",
  'it\'s \\ "q" \u2028',
];

/** A config whose rule ids, descriptions, layer names and options all try to be more than text. */
export const HOSTILE_CONFIG = `const texts = ${JSON.stringify(HOSTILE_TEXTS)};
const all = texts.join(" ");
const rule = (meta) => ({ meta: { schema: false, docs: { description: all, url: "javascript:alert(1)" }, ...meta }, create: () => ({ Program() {} }) });
const evil = { rules: Object.fromEntries([...texts.map((text) => [text, rule()]), ["set", rule({ deprecated: true, replacedBy: texts })]]) };
export default [
  { name: all, plugins: { evil }, rules: { "evil/set": ["warn", all, JSON.parse('{"__proto__": "x"}')] } },
  /* faults */ { rules: Object.fromEntries([...texts.map((text) => [\`\${text}evil\`, "error"]), ["::error::evil", "off"], ["__proto__", "off"]]) },
];
`;
