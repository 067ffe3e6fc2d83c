"use client";

import { Monitor, Moon, Sun } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "./button";
import { Menu, MenuItem } from "./menu";
import { THEMES } from "./theme";
import { setTheme, useTheme } from "./use-theme";

const LOOKS = {
  system: { label: "Match the system", icon: Monitor },
  light: { label: "Light", icon: Sun },
  dark: { label: "Dark", icon: Moon },
};

export function ThemeMenu(): ReactNode {
  const current = useTheme();
  return (
    <Menu trigger={<IconButton label="Theme" icon={LOOKS[current].icon} />}>
      {THEMES.map((theme) => (
        <MenuItem key={theme} icon={LOOKS[theme].icon} checked={theme === current} onSelect={() => setTheme(theme)}>
          {LOOKS[theme].label}
        </MenuItem>
      ))}
    </Menu>
  );
}
