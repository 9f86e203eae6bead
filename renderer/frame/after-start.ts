import { createElement, type ComponentType } from 'react';
import { create } from 'zustand';
import type * as Later from './later';

const firstPaint = new Promise<void>((resolve) => {
  new PerformanceObserver((entries) => {
    if (entries.getEntriesByName('first-contentful-paint').length > 0) resolve();
  }).observe({ type: 'paint', buffered: true });
  // A window that opens hidden, as behind a locked screen, paints nothing.
  setTimeout(resolve, 2000);
});

const useCode = create<{ later?: typeof Later; failure?: unknown }>(() => ({}));
firstPaint
  .then(() => import('./later'))
  .then(
    (later) => useCode.setState({ later }),
    (failure: unknown) => useCode.setState({ failure }),
  );

/**
 * A component whose code is loaded once the window has painted, so that neither the start nor a first click waits for it.
 * React's `lazy` would hold it back for 300 ms.
 */
export function afterStart<Props extends object>(
  pick: (later: typeof Later) => ComponentType<Props>,
): ComponentType<Props> {
  return function AfterStart(props) {
    const { later, failure } = useCode();
    if (failure) throw failure;
    return later ? createElement(pick(later), props) : null;
  };
}
