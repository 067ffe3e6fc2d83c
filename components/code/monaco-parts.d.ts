// Monaco ships no types for these parts, which are imported only for what they register.
declare module "monaco-editor/editor/browser/coreCommands";
declare module "monaco-editor/editor/contrib/suggest/browser/suggestController";
