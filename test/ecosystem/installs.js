// What the projects of projects.js are installed with. Configs share an install unless the packages beside them could
// change what they load: those that patch plugin resolution or look for installed packages have their own.

/** Nothing published later is installed, which pins the indirect dependencies. */
export const PUBLISHED_BEFORE = "2026-12-18T00:00:00Z";

export const INSTALLS = {
  eslint8: {
    eslint: "8.57.1",
    "@react-native/eslint-config": "0.76.9",
    "@typescript-eslint/eslint-plugin": "7.18.0",
    "@typescript-eslint/parser": "7.18.0",
    "eslint-config-airbnb": "19.0.4",
    "eslint-config-airbnb-base": "15.0.0",
    "eslint-config-airbnb-typescript": "18.0.0",
    "eslint-config-expo": "7.1.2",
    "eslint-config-google": "0.14.0",
    "eslint-config-prettier": "8.10.0",
    "eslint-config-standard": "17.1.0",
    "eslint-config-xo": "0.44.0",
    "eslint-plugin-import": "2.32.0",
    "eslint-plugin-jsx-a11y": "6.10.2",
    "eslint-plugin-n": "16.6.2",
    "eslint-plugin-promise": "6.6.0",
    "eslint-plugin-react": "7.37.5",
    "eslint-plugin-react-hooks": "4.6.2",
    "eslint-plugin-vue": "9.33.0",
    prettier: "2.8.8",
    typescript: "5.5.4",
    "typescript-eslint": "7.18.0",
  },
  "eslint8-react-app": {
    eslint: "8.57.1",
    "@typescript-eslint/eslint-plugin": "8.46.0",
    "@typescript-eslint/parser": "8.46.0",
    "eslint-config-react-app": "7.0.1",
    typescript: "5.5.4",
  },
  "eslint8-next": { eslint: "8.57.1", "eslint-config-next": "14.2.33", next: "14.2.33", typescript: "5.5.4" },
  "eslint8-remix": { eslint: "8.57.1", "@remix-run/eslint-config": "2.17.1", react: "18.3.1", typescript: "5.5.4" },
  "eslint8-rushstack": { eslint: "8.57.1", "@rushstack/eslint-config": "4.3.0", typescript: "5.5.4" },
  "eslint8-vercel": { eslint: "8.57.1", "@vercel/style-guide": "6.0.0", prettier: "3.3.3", typescript: "5.5.4" },
  "eslint9.0": { eslint: "9.0.0", "@eslint/js": "9.0.0", "eslint-config-xo": "0.45.0", "eslint-plugin-n": "17.2.1" },
  "eslint9.15": {
    eslint: "9.15.0",
    "@eslint/js": "9.15.0",
    neostandard: "0.11.9",
    typescript: "5.6.3",
    "typescript-eslint": "8.15.0",
  },
  eslint9: {
    eslint: "9.39.5",
    "@eslint/eslintrc": "3.3.7",
    "@eslint/js": "9.39.5",
    "@vue/eslint-config-typescript": "14.6.0",
    "eslint-config-eslint": "13.0.0",
    "eslint-config-expo": "10.0.0",
    "eslint-config-love": "133.0.0",
    "eslint-plugin-astro": "1.5.0",
    "eslint-plugin-vue": "10.13.0",
    neostandard: "0.12.2",
    typescript: "5.9.3",
  },
  "eslint9-antfu": { eslint: "9.39.5", "@antfu/eslint-config": "6.7.3", typescript: "5.9.3" },
  "eslint9-epic-web": { eslint: "9.39.5", "@epic-web/config": "1.21.3", react: "19.2.0", typescript: "5.9.3" },
  "eslint9-next15": {
    eslint: "9.39.5",
    "@eslint/eslintrc": "3.3.7",
    "eslint-config-next": "15.5.9",
    next: "15.5.9",
    typescript: "5.9.3",
  },
  "eslint9-next16": { eslint: "9.39.5", "eslint-config-next": "16.4.6", next: "16.4.6", typescript: "5.9.3" },
  "eslint9-nuxt": { eslint: "9.39.5", "@nuxt/eslint-config": "1.10.0", typescript: "5.9.3" },
  eslint10: {
    eslint: "10.17.0",
    "@eslint/css": "2.0.1",
    "@eslint/eslintrc": "3.3.7",
    "@eslint/js": "10.0.1",
    "@eslint/json": "2.1.2",
    "@eslint/markdown": "9.0.0",
    "@stylistic/eslint-plugin": "5.10.0",
    "eslint-config-google": "0.14.0",
    "eslint-config-prettier": "10.2.0",
    "eslint-plugin-svelte": "3.24.1",
    "eslint-plugin-unicorn": "63.0.0",
    "eslint-plugin-vue": "10.13.0",
    jiti: "2.7.0",
    svelte: "5.46.0",
    typescript: "5.9.3",
    "typescript-eslint": "8.76.0",
  },
  "eslint10-angular": {
    eslint: "10.17.0",
    "@eslint/js": "10.0.1",
    "angular-eslint": "21.3.1",
    typescript: "5.9.3",
    "typescript-eslint": "8.76.0",
  },
};

/** These are installed anew each day, at their latest releases, and run on the Node that those ask for. */
export const NEWEST_NODE = 24;
export const NEWEST_INSTALLS = Object.fromEntries(
  Object.entries({
    newest: "@eslint/js eslint-plugin-html eslint-plugin-unicorn eslint-plugin-vue typescript-eslint vue-eslint-parser",
    "newest-antfu": "@antfu/eslint-config",
    "newest-xo": "eslint-config-xo",
    "newest-nuxt": "@nuxt/eslint-config",
  }).map(([name, packages]) => [
    name,
    Object.fromEntries(["eslint", ...packages.split(" ")].map((each) => [each, "latest"])),
  ]),
);
