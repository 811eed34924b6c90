import { useEffect, useRef, useState } from "preact/hooks";

const INTERVAL_MILLISECONDS = 40;

/** Follows something that moves with the audio clock, such as the current bar, and redraws only when it changes. */
export function useSampled<T>(read: () => T, isMoving: boolean): T {
  const [, setValue] = useState(read);
  const latest = useRef(read);
  latest.current = read;
  useEffect(() => {
    const timer = isMoving ? setInterval(() => setValue(latest.current()), INTERVAL_MILLISECONDS) : undefined;
    return () => clearInterval(timer);
  }, [isMoving]);
  return read();
}
