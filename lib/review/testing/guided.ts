import { emptyDesign } from "@/lib/schema/create";
import type { Design, Table } from "@/lib/schema/model";
import { acceptProposal } from "../drafting/accept";
import { readRequirements } from "../drafting/text/read-text";
import { answer } from "../questions/answers";
import type { Facts, Question } from "../questions/question";
import { questionsOf } from "../questions/registry";

const REQUIREMENTS = `A customer places many orders. Each customer has a name, a unique email and preferences.
Each order has a status (pending, paid, shipped), a delivery date and a total. Products belong to one or more categories.
A product has a title, a weight and a price. Orders contain order lines. Each order line references a product and has a quantity.`;

/** A design that leaves every question open. */
export function draftedShop(): Design {
  return acceptProposal(readRequirements([{ path: "", text: REQUIREMENTS }]).proposal, "seed")(emptyDesign("Shop"));
}

export function questionOn(design: Design, matter: string, facts?: Facts): Question {
  return questionsOf(design, facts).find(({ topic }) => topic.split(":")[0] === matter)!;
}

/** Gives each answer in turn, as `matter=choice`. */
export function answered(design: Design, ...answers: string[]): Design {
  return answers.reduce((current, given) => {
    const [matter, choice] = given.split("=");
    const question = questionOn(current, matter!);
    return answer(
      question,
      question.options.find(({ id }) => id === choice)!,
    )(current);
  }, design);
}

export function tableNamed(design: Design, name: string): Table {
  return design.tables.find((table) => table.name === name)!;
}

export function namesIn(design: Design, table: string): string[] {
  return tableNamed(design, table).columns.map(({ name }) => name);
}
