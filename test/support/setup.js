import { afterAll } from "vitest";
import { clearParserCaches } from "./cli.js";
import { removeTemporaryDirectories } from "./project.js";

// Vitest runs this file before each test file, and the modules that it imports only once for each worker.
afterAll(() => {
  removeTemporaryDirectories();
  clearParserCaches();
});
