import { useState, type ReactNode } from "react";
import { Button } from "./button";

const PAGE = 40;

interface PagedListProps<Item> {
  label: string;
  items: readonly Item[];
  children: (item: Item) => ReactNode;
}

/** Shows the first items of a list that may have thousands, and more on request. */
export function PagedList<Item>({ label, items, children }: PagedListProps<Item>): ReactNode {
  const [shown, setShown] = useState(PAGE);
  return (
    <ul aria-label={label} className="divide-y rounded-lg border">
      {items.slice(0, shown).map((item, at) => (
        <li key={at} className="flex gap-2.5 px-3 py-1.5">
          {children(item)}
        </li>
      ))}
      {items.length > shown && (
        <li className="p-1">
          <Button look="ghost" size="small" onClick={() => setShown(shown + PAGE * 5)}>
            Show more ({(items.length - shown).toLocaleString("en")} left)
          </Button>
        </li>
      )}
    </ul>
  );
}
