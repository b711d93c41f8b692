import { plural, someOf, type Context } from "../../../shared/index.js";
import { quote } from "../../finding/words.js";
import type { IneffectiveSetting } from "./setting.js";

export function describeSetting(problem: IneffectiveSetting & { rule: string | null }, context: Context): string {
  switch (problem.why) {
    case "second-name": {
      const { name, usual, twice } = problem;
      const harm =
        twice.length > 0
          ? `${someOf(twice.map(quote))} reports everything twice`
          : "its settings and comments do not hold under this name";
      return `The plugin ${quote(name)} is ${quote(usual)} once more, so ${harm}. Use ${quote(usual)} alone, in the config and in comments.`;
    }
    case "environment": {
      const { name, undeclared, isFlat } = problem;
      const harm = undeclared ? `, so \`${undeclared.name}\` is not defined in ${context.show(undeclared.file)}` : "";
      const spread = /^\w+$/u.test(name)
        ? `...globals.${name.replace(/^es6$/u, "es2015")}`
        : `...globals[${quote(name)}]`;
      const cure = isFlat ? `Write \`${spread}\`, from the package globals.` : "Move it to `env`.";
      return `This declares one variable called \`${name}\`, and no environment${harm}. ${cure}`;
    }
    case "inert": {
      const files = `${plural(problem.files, "file")}, such as ${context.show(problem.file)}`;
      return `${quote(problem.rule)} does not follow the imports of ${problem.extensions.join(" and ")} files, so it finds nothing in ${files}. ${problem.cure}`;
    }
  }
}
