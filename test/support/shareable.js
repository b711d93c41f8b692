import { project } from "./project.js";

/** The text of an ES module whose default export is this code. */
export const exporting = (code) => `export default ${code};\n`;

/** The text of a plugin object with rules of these names. */
export function pluginWith(...names) {
  const rules = names.map(
    (name) => `${name}: { meta: { schema: [], docs: { description: "Check ${name}" } }, create: () => ({}) }`,
  );
  return `{ rules: { ${rules.join(", ")} } }`;
}

/** A shareable config's package. `manifest` adds to its package.json. */
export function shareable(manifest, files, version = 9) {
  return project(version, { "package.json": { name: "eslint-config-sample", type: "module", ...manifest }, ...files });
}
