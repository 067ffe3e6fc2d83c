"use server";

import type { Draft } from "@/lib/review/drafting/proposal";
import { succeed, type Outcome } from "@/lib/schema/outcome";
import { asUser, withInput } from "@/lib/server/action";
import { refusalToCreate } from "@/lib/server/designs";
import { configuredModel, type ModelSummary } from "@/lib/server/language-model";
import { askModel, modelRequestSchema, type ModelRequest } from "@/lib/server/model-drafting";

/** Nothing if the operator has configured none. */
export async function getLanguageModel(): Promise<Outcome<ModelSummary | undefined>> {
  return asUser(() => {
    const model = configuredModel();
    return Promise.resolve(
      model.ok ? succeed(model.value && { name: model.value.name, host: model.value.host }) : model,
    );
  });
}

export async function draftWithModel(request: ModelRequest): Promise<Outcome<Draft>> {
  return asUser(
    withInput(modelRequestSchema, request, async (caller, valid) => refusalToCreate(caller) ?? askModel(caller, valid)),
  );
}
