import { builtinModules } from "node:module";
import next from "eslint-config-next";
import tseslint from "typescript-eslint";

const TESTS = ["**/*.test.{ts,tsx}", "**/testing/**", "e2e/**"];

/** Lowest first. A folder imports from its own layer and from those before it. */
const LAYERS = [
  ["schema"],
  ["dialects"],
  ["formats"],
  ["lint", "migrate", "advisor", "review"],
  ["server", "collab", "engines"],
  ["cli"],
];
const PURE_LAYERS = 4;

/** What a browser runs is minified. See "One process" in docs/architecture.md. */
const MISCOMPILED = {
  selector: "AssignmentExpression[operator=/^(\\?\\?|\\|\\||&&)=$/][left.type='Identifier']",
  message: "Next's minifier can move an earlier read of the variable past this assignment. Write `x = x ?? y`.",
};

const layerRules = LAYERS.map((folders, depth) => {
  const above = LAYERS.slice(depth + 1).flat();
  const patterns = [
    {
      regex: `^(@/|(\\.\\./)+)(app|components${above.map((name) => `|lib/${name}|${name}`).join("")})/`,
      message: "Imports point one way: see docs/architecture.md.",
    },
  ];
  const rules = { "no-restricted-imports": ["error", { patterns }] };
  if (depth < PURE_LAYERS) {
    const message = "This layer is pure: it runs in a browser worker, a server action and the command line alike.";
    patterns.push({ regex: `^(node:.*|(react|react-dom|next|yjs)(/.*)?|${builtinModules.join("|")})$`, message });
    const globals = ["process", "Buffer", "window", "document", "fetch", "performance", "setTimeout", "console"];
    rules["no-restricted-globals"] = ["error", ...globals.map((name) => ({ name, message }))];
    rules["no-restricted-syntax"] = [
      "error",
      MISCOMPILED,
      { selector: "NewExpression[callee.name='Date'][arguments.length=0]", message },
      { selector: "MemberExpression[object.name='Date'][property.name='now']", message },
    ];
  }
  return { files: folders.map((name) => `lib/${name}/**`), ignores: TESTS, rules };
});

export default tseslint.config(
  { ignores: [".next", "dist", "public", "test-results", "next-env.d.ts", "**/generated"] },
  next.map((config) => (config.ignores ? config : { ...config, files: ["{app,components}/**/*.{ts,tsx}"] })),
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: "error",
      "no-alert": "error",
      // It reports what the React Compiler would skip, and the compiler is not used.
      "react-hooks/incompatible-library": "off",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["{app,components,lib}/**/*.{ts,tsx}"],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: TESTS, rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  { files: ["{components,lib/collab}/**"], ignores: TESTS, rules: { "no-restricted-syntax": ["error", MISCOMPILED] } },
  layerRules,
);
