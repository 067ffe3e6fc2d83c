import type { Design } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import { lines, paragraphs, sourceFile } from "../code/layout";
import { python } from "../code/python";
import { pythonClass, pythonLayout } from "../code/python-layout";
import { aboutModel, reportCommentsInCode } from "../orm/comments";
import type { Model, ModelEnum, View } from "../orm/model";
import { writeModels } from "../orm/view";
import { djangoTool, type Declaration } from "./context";
import { choiceOf, listOf, stateOf, type ModelState } from "./state";

function choicesClass({ name, source, members }: ModelEnum): string {
  const values = members.flatMap((it) => [...python.comment(it.value.comment), `${it.name} = ${choiceOf(it)}`]);
  return pythonClass(`${name}(models.TextChoices)`, source.comment, lines(...values));
}

function assignment({ name, text, when }: Declaration): string {
  return when ? `if ${when}:\n${pythonLayout.indent(`${name} = ${text}`)}` : `${name} = ${text}`;
}

function modelClass(model: Model | undefined, { name, table, fields, indexes, constraints }: ModelState): string {
  const meta = lines(
    `db_table = ${table}`,
    indexes.length > 0 && `indexes = ${listOf(indexes)}`,
    constraints.length > 0 && `constraints = ${listOf(constraints)}`,
  );
  const body = paragraphs(lines(...fields.map(assignment)), pythonClass("Meta", undefined, meta));
  return pythonClass(`${name}(models.Model)`, model && aboutModel(model), body);
}

function reportLimits(view: View): void {
  reportCommentsInCode(view);
  for (const model of view.models) {
    for (const field of model.fields.filter(({ defaultSql, counted }) => defaultSql !== undefined && !counted)) {
      view.report("info", "Django applies these defaults itself, and leaves them out of tables that it builds", field);
    }
    for (const { relation, forward, enforced } of model.outgoing) {
      const reason = "Django carries out ON DELETE itself, and gives foreign keys that it builds names of its own";
      if (enforced) view.report("info", reason, { id: relation.id, label: `${model.label}.${forward}` });
    }
  }
}

function modelsFile(view: View): TextFile[] {
  const { imports, preamble, models } = stateOf(view, {
    model: ({ name }) => python.string(name),
    choices: (field) => field.enum && `${field.enum.name}.choices`,
    member: (field, value) => (value.kind === "member" ? `${field.enum?.name}.${value.member.name}` : value.text),
  });
  reportLimits(view);
  const needsApp = imports.some((line) => line.includes("django.contrib.postgres"));
  const [standard, django] = [false, true].map((own) => imports.filter((line) => /^\w+ django/.test(line) === own));
  const head = paragraphs(
    needsApp && '# These models need "django.contrib.postgres" in INSTALLED_APPS.',
    lines(...(standard ?? [])),
    lines(...(django ?? [])),
  );
  const classes = models.map((state, at) => modelClass(view.models[at], state));
  return [sourceFile("models.py", [head, ...preamble, ...view.enums.map(choicesClass), ...classes], "\n\n\n")];
}

export function writeDjango(design: Design): Writing {
  return writeModels(design, djangoTool, modelsFile);
}
