// Monaco with only the features and languages that the code view uses. This module is large: import it on demand.
import { editor, languages, Range } from "monaco-editor/editor";
import "monaco-editor/editor/browser/coreCommands";
// The feature named "suggest" leaves out the list of suggestions itself.
import "monaco-editor/editor/contrib/suggest/browser/suggestController";
import "monaco-editor/features/bracketMatching/register";
import "monaco-editor/features/clipboard/register";
import "monaco-editor/features/codeEditor/register";
import "monaco-editor/features/codicon/register";
import "monaco-editor/features/comment/register";
import "monaco-editor/features/contextmenu/register";
import "monaco-editor/features/find/register";
import "monaco-editor/features/folding/register";
import "monaco-editor/features/gotoError/register";
import "monaco-editor/features/hover/register";
import "monaco-editor/features/linesOperations/register";
import "monaco-editor/features/multicursor/register";
import "monaco-editor/features/snippet/register";
import "monaco-editor/features/toggleTabFocusMode/register";
import "monaco-editor/features/wordOperations/register";
import "monaco-editor/languages/definitions/mysql/register";
import "monaco-editor/languages/definitions/pgsql/register";
import "monaco-editor/languages/definitions/sql/register";
import { C_LIKE, GRAMMARS } from "./languages/grammars";
import { completePrisma, type Completion } from "./languages/prisma-completion";

export { editor, KeyCode, KeyMod, MarkerSeverity, Range } from "monaco-editor/editor";

self.MonacoEnvironment = {
  getWorker: () => new Worker(new URL("./monaco.worker.ts", import.meta.url), { type: "module" }),
};

for (const [id, grammar] of Object.entries(GRAMMARS)) {
  languages.register({ id });
  languages.setMonarchTokensProvider(id, grammar);
  languages.setLanguageConfiguration(id, C_LIKE);
}

const { Keyword, TypeParameter, Class, Enum, Field, Property, Value } = languages.CompletionItemKind;
const KINDS: Record<Completion["kind"], languages.CompletionItemKind> = {
  keyword: Keyword,
  type: TypeParameter,
  model: Class,
  enum: Enum,
  field: Field,
  attribute: Property,
  value: Value,
};
/** An item that leaves the cursor where there is more to choose from. */
const LEADS_ON = /(\.|: |[([]\$\d.*)$/;

languages.registerCompletionItemProvider("prisma", {
  triggerCharacters: ["@", ".", "(", "["],
  provideCompletionItems(model, { lineNumber, column }) {
    const { items, typed } = completePrisma(model.getValue(), lineNumber, column);
    const suggestions = items.map(({ label, kind, snippet = label }, at) => ({
      label,
      kind: KINDS[kind],
      insertText: snippet,
      insertTextRules: languages.CompletionItemInsertTextRule.InsertAsSnippet,
      sortText: String(at).padStart(6, "0"),
      range: new Range(lineNumber, column - typed, lineNumber, column),
      command: LEADS_ON.test(snippet) ? { id: "editor.action.triggerSuggest", title: "Suggest" } : undefined,
    }));
    return { suggestions };
  },
});

editor.onDidCreateEditor(() => void document.fonts.ready.then(() => editor.remeasureFonts()));
