import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/node_modules/"] },
  js.configs.recommended,
  {
    rules: {
      curly: "error",
      eqeqeq: "error",
      indent: ["error", 2],
      "max-len": ["error", { code: 120 }],
      "no-shadow": "error",
      "no-trailing-spaces": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { files: ["src/vscode/*.js"], languageOptions: { sourceType: "commonjs", globals: globals.node } },
  { files: ["src/web/*.js"], languageOptions: { globals: globals.node } },
  { files: ["src/web/page/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["tests/**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
