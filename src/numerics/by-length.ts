const MOST_KEPT = 6;
const LONGEST_KEPT = 2 ** 16;

/** Keeps what `make` gave for the last few lengths, since each redraw of a plot asks for the same ones. Callers share the result. */
export function keptByLength<Made>(make: (length: number) => Made): (length: number) => Made {
  const kept = new Map<number, Made>();
  return (length) => {
    if (length > LONGEST_KEPT) return make(length);
    const made = kept.get(length) ?? make(length);
    kept.delete(length);
    kept.set(length, made);
    if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
    return made;
  };
}
