import js from "@eslint/js";
import globals from "globals";

const onNode = ["eslint.config.js", "src/test/js/**", "bench/**"];

export default [
  { ignores: ["target/", ".demo/", "data/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-eval": "error", "no-shadow": "error" } },
  { ignores: onNode, languageOptions: { globals: globals.browser } },
  { files: onNode, languageOptions: { globals: globals.node } },
];
