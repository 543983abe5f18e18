import { useEffect, useState } from 'react';

/** What `load` gives, once it has, and a way to ask again. `load` must not reject, nor change between renders. */
export function useLoaded<Value>(load: () => Promise<Value>): [Value | undefined, () => void] {
  const [value, setValue] = useState<Value>();
  const [round, setRound] = useState(0);
  useEffect(() => {
    let isWanted = true;
    void load().then((loaded) => isWanted && setValue(loaded));
    return () => void (isWanted = false);
  }, [load, round]);
  return [value, () => setRound((last) => last + 1)];
}
