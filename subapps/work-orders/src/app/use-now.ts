import { useEffect, useState } from 'react';

const TICK_MS = 20_000;

/** The time, kept fresh enough for a deadline to turn overdue on an open page. */
export function useNow(): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return now;
}
