import { useSyncExternalStore } from "react";
import { THEME_COOKIE, toTheme, type Theme } from "./theme";

const PREFERS_DARK = "(prefers-color-scheme: dark)";
const YEAR_IN_SECONDS = 365 * 24 * 60 * 60;

function subscribe(onChange: () => void): () => void {
  const observer = new MutationObserver(onChange);
  observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  const preference = matchMedia(PREFERS_DARK);
  preference.addEventListener("change", onChange);
  return () => {
    observer.disconnect();
    preference.removeEventListener("change", onChange);
  };
}

function currentTheme(): Theme {
  return toTheme(document.documentElement.dataset.theme);
}

/** A cookie holds the choice, so that the server sends the next page in the right colours. */
export function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  document.cookie = `${THEME_COOKIE}=${theme}; path=/; max-age=${YEAR_IN_SECONDS}; samesite=lax`;
}

export function useTheme(): Theme {
  return useSyncExternalStore(subscribe, currentTheme, () => "system");
}

/** For what is painted outside CSS. */
export function useIsDark(): boolean {
  const isDark = (): boolean =>
    currentTheme() === "dark" || (currentTheme() === "system" && matchMedia(PREFERS_DARK).matches);
  return useSyncExternalStore(subscribe, isDark, () => false);
}
