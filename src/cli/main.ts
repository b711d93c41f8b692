export { execute } from "./execute.js";
export { runProcess } from "./process.js";
