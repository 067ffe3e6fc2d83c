// Django replays its migrations to learn what the models were, and `makemigrations` compares that with models.py.
import { python } from "@/lib/formats/code/python";
import { pythonCall } from "@/lib/formats/code/python-layout";
import { djangoState, listOf, type ModelState } from "@/lib/formats/django/state";
import type { Design } from "@/lib/schema/model";

interface StateChange {
  /** The imports and definitions that the operations need, as lines. */
  head: string[];
  operations: string[];
}

function createModel({ name, table, fields, indexes, constraints }: ModelState): string {
  const lists = Object.entries({ indexes, constraints }).filter(([, items]) => items.length > 0);
  const options = [`"db_table": ${table}`, ...lists.map(([key, items]) => `"${key}": ${listOf(items)}`)];
  return pythonCall("migrations.CreateModel", [], {
    name: python.string(name),
    fields: listOf(fields, (field) => `(${python.string(field.name)}, ${field.text})`),
    options: `{\n${options.map((option) => `${option},`.replace(/(^|\n)/g, "$1    ")).join("\n")}\n}`,
  });
}

export function modelNames(design: Design): string[] {
  return djangoState(design, python.string).models.map(({ name }) => name);
}

/**
 * A model that changes is stated whole, and takes the place of the earlier one. Unlike a change to one field, that
 * holds whatever the team has done to the model in between.
 */
export function stateChange(before: Design | undefined, after: Design, app: string): StateChange | undefined {
  const reference = (model: string): string => python.string(`${app}.${model}`);
  const { imports, preamble, models } = djangoState(after, reference);
  const earlier = new Map(
    (before ? djangoState(before, reference).models : []).map((it) => [it.name, createModel(it)]),
  );
  const stated = models.flatMap((model) => {
    const text = createModel(model);
    return text === earlier.get(model.name) ? [] : text;
  });
  const kept = new Set(models.map(({ name }) => name));
  const deleted = [...earlier.keys()].filter((name) => !kept.has(name));
  const operations = [...deleted.map((name) => `migrations.DeleteModel(name=${python.string(name)})`), ...stated];
  if (operations.length === 0) return undefined;
  return {
    head: [
      ...imports.map((line) => line.replace(/^from django\.db import /, "$&migrations, ")),
      ...preamble.flatMap((definition) => ["", "", definition]),
    ],
    operations: operations.flatMap((operation) => `${operation},`.split("\n")),
  };
}
