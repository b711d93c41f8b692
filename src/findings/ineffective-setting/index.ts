import { defineFinding, quote, type Problem } from "../../core/finding/index.js";
import { plural, truncateList, type Context } from "../../core/util/index.js";
import { findEnvironmentsAsGlobals } from "./environments.js";
import { findInertRules } from "./inert-rules.js";
import { findSecondNames } from "./plugin-names.js";
import type { IneffectiveSetting } from "./setting.js";

function describeSetting({ rule, data }: Problem<IneffectiveSetting>, context: Context): string {
  switch (data.why) {
    case "second-name": {
      const { name, usual, twice } = data;
      const harm =
        twice.length > 0
          ? `${truncateList(twice.map(quote))} reports everything twice`
          : "its settings and comments do not hold under this name";
      return `The plugin ${quote(name)} is ${quote(usual)} once more, so ${harm}. Use ${quote(usual)} alone, in the config and in comments.`;
    }
    case "environment": {
      const { name, undeclared, isFlat } = data;
      const harm = undeclared ? `, so \`${undeclared.name}\` is not defined in ${context.show(undeclared.file)}` : "";
      const spread = /^\w+$/u.test(name)
        ? `...globals.${name.replace(/^es6$/u, "es2015")}`
        : `...globals[${quote(name)}]`;
      const advice = isFlat ? `Write \`${spread}\`, from the package globals.` : "Move it to `env`.";
      return `This declares one variable called \`${name}\`, and no environment${harm}. ${advice}`;
    }
    case "inert": {
      const files = `${plural(data.files, "file")}, such as ${context.show(data.file)}`;
      return `${quote(rule)} does not follow the imports of ${data.extensions.join(" and ")} files, so it finds nothing in ${files}. ${data.advice}`;
    }
  }
}

export const ineffectiveSetting = defineFinding<"ineffective-setting", IneffectiveSetting>({
  code: "ineffective-setting",
  severity: "warning",
  consequence: "unenforced",
  help: {
    cause: "A setting does not do what it seems to.",
    fix: "Write what the message says: one name for a plugin, a set of globals, or the `settings` that a rule needs.",
  },
  find({ configs }) {
    const resolvedConfigs = configs.map(({ config }) => config);
    return configs.flatMap((configWithOrigins) => [
      ...findSecondNames(configWithOrigins),
      ...findEnvironmentsAsGlobals(configWithOrigins, resolvedConfigs),
      ...findInertRules(configWithOrigins, resolvedConfigs),
    ]);
  },
  message: describeSetting,
});
