import { editor } from "./monaco";

/** Token names by the theme's colour. Monaco's own themes have rules for SQL's that would win over the short names. */
const SYNTAX = {
  ink: ["", "identifier"],
  accent: ["keyword", "operator.sql"],
  warning: ["type", "number"],
  success: ["string", "string.sql"],
  "tint-violet": ["annotation"],
  "tint-teal": ["predefined", "predefined.sql"],
  muted: ["delimiter", "operator"],
  faint: ["comment"],
};

const CHROME = {
  surface: ["editor.background", "editorGutter.background"],
  raised: [
    "editorWidget.background",
    "editorSuggestWidget.background",
    "editorHoverWidget.background",
    "menu.background",
  ],
  subtle: [
    "editor.lineHighlightBackground",
    "list.hoverBackground",
    "input.background",
    "editorBracketMatch.background",
  ],
  line: [
    "editorIndentGuide.background1",
    "editorWidget.border",
    "editorHoverWidget.border",
    "menu.separatorBackground",
  ],
  "line-strong": ["editorIndentGuide.activeBackground1", "editorBracketMatch.border", "editorSuggestWidget.border"],
  ink: [
    ...["editor.foreground", "editorLineNumber.activeForeground", "editorSuggestWidget.selectedForeground"],
    ...["editorSuggestWidget.selectedIconForeground", "menu.foreground", "menu.selectionForeground"],
  ],
  muted: [1, 2, 3].map((depth) => `editorBracketHighlight.foreground${depth}`),
  faint: ["editorLineNumber.foreground"],
  accent: [
    ...["editorCursor.foreground", "focusBorder", "editorSuggestWidget.highlightForeground"],
    "editorSuggestWidget.focusHighlightForeground",
  ],
  "accent-soft": ["editorSuggestWidget.selectedBackground", "menu.selectionBackground"],
  danger: ["editorError.foreground"],
  warning: ["editorWarning.foreground"],
};

/** Monaco takes only hex colours, so the browser is asked what each token comes to in the present theme. */
function resolve(token: string): string {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = `var(--color-${token})`;
  const channels = getComputedStyle(probe).color.match(/\d+/g) ?? [];
  probe.remove();
  const hex = channels.slice(0, 3).map((channel) => Number(channel).toString(16).padStart(2, "0"));
  return `#${hex.join("")}`;
}

function painted(uses: Record<string, string[]>): [use: string, color: string][] {
  return Object.entries(uses).flatMap(([token, names]) => {
    const color = resolve(token);
    return names.map((name): [string, string] => [name, color]);
  });
}

export function applyTheme(isDark: boolean): void {
  editor.defineTheme("schemawright", {
    base: isDark ? "vs-dark" : "vs",
    inherit: true,
    rules: [
      ...painted(SYNTAX).map(([token, foreground]) => ({ token, foreground })),
      { token: "name", foreground: resolve("ink"), fontStyle: "bold" },
    ],
    colors: {
      ...Object.fromEntries(painted(CHROME)),
      "editor.selectionBackground": `${resolve("accent")}38`,
      "editor.inactiveSelectionBackground": `${resolve("accent")}20`,
      "scrollbarSlider.background": `${resolve("edge")}55`,
      "scrollbar.shadow": "#00000000",
    },
  });
  editor.setTheme("schemawright");
}
