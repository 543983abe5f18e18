// The search for word lengths, apart from any model. It sees only numbers: the lengths, and how bad they are.

export type Lengths = readonly number[];

export interface Word {
  readonly least: number;
  readonly most: number;
  /** Its error does not fall steadily with its length, as with a coefficient that happens to round well. */
  readonly irregular: boolean;
}

/** The error power as a share of what is allowed, so 1 or less meets the target. It must give the same answer each time. */
export type Badness = (lengths: Lengths) => Promise<number>;

/** While one word is studied the others are this much longer than they need be, which hides their errors by 60 dB. */
const SPARE_BITS = 10;
const MOST_STUDIES = 5;
const MOST_POLISHES = 4;
/** A share of the allowed error that is not worth weighing. */
const FREE = 0.001;
/** Stands for a trial that failed, where a number is needed. */
const HOPELESS = 1e6;

export function totalOf(lengths: Lengths): number {
  return lengths.reduce((sum, length) => sum + length, 0);
}

/** What one word adds to the badness at each length: measured at a few, and taken to fall 6 dB a bit between. */
class Contribution {
  readonly measured = new Map<number, number>();

  at(length: number): number {
    const known = this.measured.get(length);
    if (known !== undefined) return known;
    const guides = [...this.measured].filter(([, badness]) => badness > 0);
    // An exact coefficient has no error until it is too short, so with no guide the shortest is worth a try.
    if (guides.length === 0) return 0;
    const distance = ([at, badness]: [number, number]): number =>
      Math.abs(at - length) + (badness >= 1 && at < length ? 64 : 0);
    const [at, badness] = guides.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    const exactAbove =
      at < length && [...this.measured].some(([other, each]) => other > length && each === 0);
    return exactAbove && badness >= 1 ? 0 : badness * 4 ** (at - length);
  }
}

interface Move {
  readonly word: number;
  readonly by: number;
  /** In badness, for each bit. */
  readonly effect: number;
}

function moved(lengths: Lengths, ...moves: readonly Pick<Move, 'word' | 'by'>[]): Lengths {
  return moves.reduce((so, { word, by }) => so.with(word, so[word] + by), lengths);
}

export class Search {
  private readonly ample: Lengths;
  private readonly contributions: readonly Contribution[];

  /** `enough` is a length at which all the words together meet the target. */
  constructor(
    private readonly words: readonly Word[],
    private readonly badness: Badness,
    private readonly enough: number,
  ) {
    this.ample = uniformLengths(words, enough + SPARE_BITS);
    this.contributions = words.map(() => new Contribution());
  }

  /**
   * Measures what each word adds by itself, and shares the allowed error out so that a bit buys the same everywhere.
   * The lengths that come of that are measured in turn, until they stop moving.
   */
  async allocate(limit: number): Promise<Lengths> {
    const floor = await this.badness(this.ample);
    let lengths = uniformLengths(this.words, this.enough);
    for (let round = 0; round < MOST_STUDIES; round++) {
      const unknown = lengths.flatMap((length, i) => (this.contributions[i].measured.has(length) ? [] : i));
      await Promise.all(
        unknown.map(async (i) => {
          const badness = await this.badness(this.ample.with(i, lengths[i]));
          this.contributions[i].measured.set(lengths[i], Math.min(Math.abs(badness - floor), HOPELESS));
        }),
      );
      lengths = this.cheapestPredicted(Math.max(limit - floor, limit / 100));
    }
    return lengths;
  }

  private predicted(lengths: Lengths): number {
    return totalOf(lengths.map((length, i) => this.contributions[i].at(length)));
  }

  private cheapestPredicted(allowed: number): Lengths {
    const atPrice = (price: number): Lengths =>
      this.words.map(({ least }, i) => {
        const cost = (length: number): number => this.contributions[i].at(length) + price * length;
        let best = least;
        for (let length = least + 1; length <= this.ample[i]; length++)
          if (cost(length) < cost(best)) best = length;
        return best;
      });
    let price = allowed;
    while (price > allowed * 1e-9 && this.predicted(atPrice(price)) > allowed) price *= 0.9;
    return atPrice(price);
  }

  /** Adds bits where they should help most, until the target is really met. Errors do not add exactly: biases pile up or cancel. */
  async strengthen(start: Lengths, limit: number): Promise<Lengths | undefined> {
    let lengths = start;
    for (let badness = await this.badness(lengths); badness > limit; badness = await this.badness(lengths)) {
      const aim = this.predicted(lengths) * Math.max(limit / badness, 0.5);
      const before = lengths;
      do {
        const gains = lengths.map((length, i) =>
          length < this.ample[i]
            ? this.contributions[i].at(length) - this.contributions[i].at(length + 1)
            : -Infinity,
        );
        const best = gains.reduce((a, b) => Math.max(a, b));
        if (best === -Infinity) break;
        lengths = moved(lengths, { word: gains.indexOf(best), by: 1 });
      } while (this.predicted(lengths) > aim);
      if (lengths === before) return undefined;
    }
    return lengths;
  }

  private async tryEach(lengths: Lengths, steps: (word: Word) => readonly number[]): Promise<Move[]> {
    const base = await this.badness(lengths);
    const moves = this.words.flatMap((bounds, word) =>
      steps(bounds)
        .filter((by) => lengths[word] + by >= bounds.least && lengths[word] + by <= bounds.most)
        .map(async (by) => {
          const badness = await this.badness(moved(lengths, { word, by }));
          return { word, by, effect: (badness - base) / Math.abs(by) };
        }),
    );
    return (await Promise.all(moves))
      .filter(({ effect }) => Number.isFinite(effect))
      .sort((a, b) => a.effect - b.effect);
  }

  /** Takes bits away, the least missed first, and trades those that buy little for ones that buy more. `start` meets the limit, and so does each step. */
  async polish(
    start: Lengths,
    limit: number,
    onRound?: (share: number) => void,
    rounds = MOST_POLISHES,
  ): Promise<Lengths> {
    let lengths = start;
    for (let round = 0; round < rounds; round++) {
      onRound?.(round / rounds);
      const from = lengths;
      const [cuts, additions] = await Promise.all([
        this.tryEach(from, ({ irregular }) => (irregular ? [-1, -2] : [-1])),
        this.tryEach(from, () => [1]),
      ]);
      let badness = await this.badness(from);
      const untouched = ({ word }: Move): boolean => lengths[word] === from[word];
      const attempt = async (bound: number, ...moves: Move[]): Promise<void> => {
        const next = moved(lengths, ...moves);
        const result = await this.badness(next);
        if (result <= bound) [lengths, badness] = [next, result];
      };
      for (const addition of additions) {
        const cut = cuts.find((each) => untouched(each) && each.word !== addition.word && each.effect > 0);
        const helps = cut && addition.effect - cut.by * cut.effect < 0;
        if (helps && untouched(addition)) await attempt(badness, addition, cut);
      }
      for (const cut of cuts) {
        if (!untouched(cut) || badness - (cut.by * cut.effect) / 2 > limit) continue;
        // A word that lost a bit at next to no cost may have many more to spare.
        let [length, before] = [Infinity, badness];
        while (lengths[cut.word] < length && Math.abs(badness - before) <= FREE * limit) {
          [length, before] = [lengths[cut.word], badness];
          if (length + cut.by >= this.words[cut.word].least) await attempt(limit, cut);
        }
      }
      if (totalOf(lengths) === totalOf(from)) break;
    }
    return lengths;
  }
}

export function uniformLengths(words: readonly Word[], length: number): Lengths {
  return shifted(
    words,
    words.map(() => 0),
    length,
  );
}

/** Every word longer by the same number of bits, as far as each may be. */
export function shifted(words: readonly Word[], lengths: Lengths, by: number): Lengths {
  return words.map(({ least, most }, i) => Math.min(Math.max(lengths[i] + by, least), most));
}
