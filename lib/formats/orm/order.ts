import { inDependencyOrder } from "@/lib/dialects/dependency-order";
import type { Link, Model } from "./model";

export interface Order {
  models: Model[];
  /** The links that close a cycle, and so point at a later model. */
  cuts: ReadonlySet<Link>;
}

/** The models, each after those that it points at by the links that count. */
export function inReferenceOrder(given: readonly Model[], counts: (link: Link) => boolean): Order {
  const sorted = (models: readonly Model[], test: (link: Link) => boolean): Model[] =>
    inDependencyOrder(models, ({ outgoing }) => outgoing.filter(test).map(({ to }) => to.id));
  // The second pass moves the cut of a cycle to an optional link, where it has one.
  const models = sorted(sorted(given, counts), (link) => counts(link) && !link.optional);
  const places = new Map(models.map((model, at) => [model, at]));
  const cuts = models.flatMap(({ outgoing }, at) =>
    outgoing.filter((link) => counts(link) && (places.get(link.to) ?? 0) > at),
  );
  return { models, cuts: new Set(cuts) };
}

/** For the tools that take a composite key's order from that of its fields: those swap places until it is right. */
export function putKeyInOrder(model: Model): void {
  const waiting = model.identity.toReversed();
  model.fields = model.fields.map((field) => (model.identity.includes(field) && waiting.pop()) || field);
}
