import { useVirtualizer } from "@tanstack/react-virtual";
import clsx from "clsx";
import { useLayoutEffect, useRef, useState, type ReactNode } from "react";

interface VirtualListProps<Item> {
  label: string;
  items: readonly Item[];
  keyOf: (item: Item) => string;
  /** A first guess; rows are measured once they are shown. */
  rowHeight: number;
  /** Scrolls with the rows, above them. */
  header?: ReactNode;
  className?: string;
  children: (item: Item) => ReactNode;
}

/** A scrolling list that mounts only the rows in view. */
export function VirtualList<Item>({
  label,
  items,
  keyOf,
  rowHeight,
  header,
  className,
  children,
}: VirtualListProps<Item>): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const top = useRef<HTMLDivElement>(null);
  const [headerHeight, setHeaderHeight] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => setHeaderHeight(top.current?.offsetHeight ?? 0));
    if (top.current) observer.observe(top.current);
    return () => observer.disconnect();
  }, []);
  const virtualizer = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    getItemKey: (at) => keyOf(items[at] as Item),
    scrollMargin: headerHeight,
    overscan: 8,
    useFlushSync: false,
  });

  return (
    <div ref={scroller} className={clsx("min-h-0 flex-1 overflow-y-auto", className)}>
      <div ref={top}>{header}</div>
      <ul aria-label={label} className="relative" style={{ height: virtualizer.getTotalSize() }}>
        {virtualizer.getVirtualItems().map(({ key, index, start }) => (
          <li
            key={key}
            ref={virtualizer.measureElement}
            data-index={index}
            aria-posinset={index + 1}
            aria-setsize={items.length}
            className="absolute inset-x-0"
            style={{ top: start - headerHeight }}
          >
            {children(items[index] as Item)}
          </li>
        ))}
      </ul>
    </div>
  );
}
