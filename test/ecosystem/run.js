// Holds find-rules against ESLint on every project of projects.js, or on those named:
//   npm run test:ecosystem [-- name...]
// Installs are kept in the system's temporary directory, or in FIND_RULES_ECOSYSTEM_CACHE.
import { askESLint, compareCheck, compareEdit, compareLists } from "./compare.js";
import { CACHE, installedProject } from "./install.js";
import { NEWEST_INSTALLS } from "./installs.js";
import { PROJECTS } from "./projects.js";

const AT_ONCE = 2;

async function agrees(name) {
  const project = PROJECTS[name];
  try {
    const directory = await installedProject(name);
    const expected = await askESLint(directory, project);
    const problems = await compareLists(directory, project, expected);
    if (project.install in NEWEST_INSTALLS)
      problems.push(...(await compareCheck(directory, project)), ...(await compareEdit(directory, project, expected)));
    const counts = ["current", "unused", "deprecated"].map((list) => `${expected[list].length} ${list}`).join(", ");
    const verdict = problems.length === 0 ? "agrees " : "DIFFERS";
    console.log(`${verdict} ${name} (${expected.format}, ESLint ${expected.eslint}): ${counts}`);
    for (const problem of problems) console.log(`        ${problem}`);
    return problems.length === 0;
  } catch (error) {
    console.log(`NOT RUN ${name}: ${error.message}`);
    return false;
  }
}

const known = Object.keys(PROJECTS);
const asked = [...new Set(process.argv.slice(2))];
const unknown = asked.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No project is named ${unknown.join(" or ")}. There are: ${known.join(", ")}.`);
  process.exit(2);
}

const names = asked.length > 0 ? asked : known;
const waiting = [...names];
let agreeing = 0;

async function takeProjects() {
  while (waiting.length > 0) {
    if (await agrees(waiting.shift())) agreeing++;
  }
}

console.log(`Projects are in ${CACHE}`);
await Promise.all(Array.from({ length: AT_ONCE }, takeProjects));
console.log(`${agreeing} of ${names.length} projects agree with ESLint.`);
process.exitCode = agreeing === names.length ? 0 : 1;
