export { hasLayoutPlugin, isHelperRule } from "./guesses.js";
export { LAYOUT_ADVICE } from "./stylistic.js";
