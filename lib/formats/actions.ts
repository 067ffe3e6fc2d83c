import { REFERENTIAL_ACTIONS, type ReferentialAction } from "@/lib/schema/kinds";

/** `setNull` gives `set null`. */
export function actionWords(action: ReferentialAction): string {
  return action.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`);
}

export function actionNamed(words: string | undefined): ReferentialAction {
  return REFERENTIAL_ACTIONS.find((action) => actionWords(action) === words?.toLowerCase()) ?? "noAction";
}
