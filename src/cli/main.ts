// The entry point of dist/cli.js. The scripts in bin/ call `runProcess`, and tests call `execute`.
export { execute } from "./execute.js";
export { runProcess } from "./process.js";
