// eslint-disable-next-line @typescript-eslint/no-require-imports -- this is the entry for `require`
import api = require("./index.js");

// eslint-find-rules exported the function itself.
const getRuleFinder: typeof api.getRuleFinder = (...args) => api.getRuleFinder(...args);

export = Object.assign(getRuleFinder, api);
