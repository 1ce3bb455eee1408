import { useLayoutEffect, useRef } from 'react';

/** Lets an object that is made once read what the newest render was given. */
export function useLatest<Value>(value: Value): { readonly current: Value } {
  const latest = useRef(value);
  useLayoutEffect(() => {
    latest.current = value;
  });
  return latest;
}
