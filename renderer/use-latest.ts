import { useEffect, useRef, useState } from 'react';

/**
 * What `fetch` gave last. It is called again when `revision` changes, but never while a call is under way, so a slow
 * reply is not outdated again and again by fast changes. A null revision fetches nothing.
 */
export function useLatest<T>(revision: string | null, fetch: () => Promise<T | undefined>): T | undefined {
  const [latest, setLatest] = useState<{ revision: string; value: T | undefined } | null>(null);
  const busy = useRef(false);
  useEffect(() => {
    if (revision === null || revision === latest?.revision || busy.current) return;
    busy.current = true;
    void fetch().then((value) => {
      busy.current = false;
      setLatest({ revision, value });
    });
  });
  return latest?.value;
}
