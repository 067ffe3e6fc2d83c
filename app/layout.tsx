import "@fontsource-variable/inter";
import "@fontsource-variable/jetbrains-mono";
import "./globals.css";
import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { THEME_COOKIE, toTheme } from "@/components/ui/theme";
import { Toasts } from "@/components/ui/toasts";

export const metadata: Metadata = {
  title: { default: "Schemawright", template: "%s · Schemawright" },
  description: "Design a database, approve it in four steps, and release migrations that have already run.",
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const theme = toTheme((await cookies()).get(THEME_COOKIE)?.value);
  return (
    <html lang="en" data-theme={theme}>
      <body>
        {children}
        <Toasts />
      </body>
    </html>
  );
}
