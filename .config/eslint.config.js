import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target"] },
  js.configs.recommended,
  { ignores: ["src/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["src/boot/*.js"],
    languageOptions: {
      ecmaVersion: 2017,
      sourceType: "script",
      globals: { ...globals.browser, wasm_bindgen: "readonly" },
    },
  },
  { files: ["src/boot/first.js"], languageOptions: { ecmaVersion: 5, globals: globals.es2015 } },
];
