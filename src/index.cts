import type * as Api from "./index.js" with { "resolution-mode": "import" };

// Under Yarn's Plug'n'Play `require` cannot load an ES module, so the build makes a CommonJS copy.
// eslint-disable-next-line @typescript-eslint/no-require-imports -- this is the entry for `require`
const api = require(process.versions.pnp === undefined ? "./index.js" : "./index-pnp.cjs") as typeof Api;

// eslint-find-rules exported the function itself.
const getRuleFinder: typeof api.getRuleFinder = (...args) => api.getRuleFinder(...args);

export = Object.assign(getRuleFinder, api);
