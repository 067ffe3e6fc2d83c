import { baseName } from "@/lib/formats/file-names";
import type { TextFile } from "@/lib/schema/outcome";
import { parentOf } from "../folder";
import type { Facts, Site } from "../framework";

interface Key {
  app: string;
  name: string;
}

function keysIn({ text }: TextFile, list: "dependencies" | "replaces"): Key[] {
  const items = new RegExp(`^[ \\t]+${list}\\s*(?::[^=\\n]*)?=\\s*(\\[[^\\]]*|\\([^=]*)`, "m").exec(text)?.[1] ?? "";
  const pairs = items.replace(/#.*/g, "").matchAll(/["'](\w+)["']\s*,\s*["']([^"'\n]+)["']/g);
  return Array.from(pairs, ([, app = "", name = ""]) => ({ app, name }));
}

const nameOf = ({ path }: TextFile): string => path.replace(/\.py$/, "");

/** An app's label is its package's name, unless its configuration or its own migrations say otherwise. */
function labelOf({ location, project }: Site, migrations: readonly TextFile[]): string | undefined {
  const app = parentOf(location);
  const config = project.find(({ path }) => baseName(path) === "apps.py" && `/${app}/`.endsWith(`/${parentOf(path)}/`));
  const names = new Set(migrations.map(nameOf));
  // Other apps have a 0001_initial too.
  const own = migrations
    .flatMap((file) => keysIn(file, "dependencies"))
    .filter(({ name }) => names.has(name) && name !== "0001_initial");
  const byFolder =
    baseName(location) === "migrations" ? /^[\p{L}_][\p{L}\p{N}_]*$/u.exec(baseName(app))?.[0] : undefined;
  const configured = /^[ \t]+label\s*=\s*["'](\w+)["']/m.exec(config?.text ?? "")?.[1];
  return configured ?? (own.length === 0 || own.some((key) => key.app === byFolder) ? byFolder : own.at(-1)?.app);
}

const MODEL_OPERATION =
  /\bmigrations\.(Create|Delete|Rename)Model\(\s*(?:\w+=)?["']([^"'\n]+)["'](?:,\s*(?:new_name=)?["']([^"'\n]+))?/g;

function modelsAfter(migrations: readonly TextFile[], earlier: string | undefined): string {
  const models = new Set(earlier?.split(" "));
  for (const { text } of migrations) {
    for (const [, action, name = "", newName] of text.matchAll(MODEL_OPERATION)) {
      if (action === "Create") models.add(name);
      else models.delete(name);
      if (action === "Rename" && newName) models.add(newName);
    }
  }
  return [...models].join(" ").trim();
}

/** The app's label, its migrations that no other depends on, and the models that they leave. */
export function surveyDjango(site: Site): Facts {
  const migrations = site.files.filter(
    ({ path, text }) => /^[^/_~][^/]*\.py$/.test(path) && /^class Migration\b/m.test(text),
  );
  const app = labelOf(site, migrations);
  const isOwn = (key: Key): boolean => app === undefined || key.app === app;
  const squashes = new Map(
    migrations.flatMap((file) => keysIn(file, "replaces").map(({ name }) => [name, nameOf(file)] as const)),
  );
  const standing = migrations.filter((file) => !squashes.has(nameOf(file)));
  const parents = new Set(
    standing.flatMap((file) =>
      keysIn(file, "dependencies")
        .filter(isOwn)
        .map(({ name }) => squashes.get(name) ?? name)
        .filter((name) => name !== nameOf(file)),
    ),
  );
  const leaves = standing.map(nameOf).filter((name) => !parents.has(name));
  if (migrations.length === 0) return { app };
  return { app, leaves: leaves.join(", ") || undefined, models: modelsAfter(migrations, site.earlier?.models) };
}
