import { type RefObject, useEffect, useState } from 'react';
import type { Size } from '../geometry/plane.ts';

/** An element's size while any of it is on the screen. What is scrolled away need not be drawn. */
export function useVisibleSize(target: RefObject<HTMLElement | null>): Size | undefined {
  const [size, setSize] = useState<Size>();
  const [isVisible, setVisible] = useState(false);
  useEffect(() => {
    const element = target.current;
    if (!element) return undefined;
    const observers = [
      new ResizeObserver(() => setSize({ width: element.clientWidth, height: element.clientHeight })),
      new IntersectionObserver((entries) => setVisible(entries.at(-1)?.isIntersecting ?? false)),
    ];
    for (const observer of observers) observer.observe(element);
    return () => observers.forEach((observer) => observer.disconnect());
  }, [target]);
  return isVisible && size && size.width > 10 && size.height > 10 ? size : undefined;
}
