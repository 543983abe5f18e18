import { useReactFlow } from '@xyflow/react';
import { useEffect, type RefObject } from 'react';
import { useModelStore } from '../store/model-store.ts';
import { attachCanvas, fitView, refitUnlessReleased } from './viewport.ts';

/** Makes an element the canvas, and fits each model that is opened into it until the user takes over the view. */
export function useFittedView(element: RefObject<HTMLElement | null>): void {
  const view = useReactFlow();
  const opened = useModelStore((state) => state.opened);
  useEffect(() => {
    if (!element.current || !view.viewportInitialized) return undefined;
    attachCanvas(view, element.current);
    fitView();
    const observer = new ResizeObserver(refitUnlessReleased);
    observer.observe(element.current);
    return () => observer.disconnect();
  }, [element, view, opened]);
}
