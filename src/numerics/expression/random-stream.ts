const STATE_WORDS = 624;
const DEFAULT_SEED = 5489;

/** MT19937 with MATLAB's default seed, so that `rand` gives what a fresh MATLAB gives. */
class MersenneTwister {
  private readonly state = new Uint32Array(STATE_WORDS);
  private at = 0;

  constructor() {
    const { state } = this;
    state[0] = DEFAULT_SEED;
    for (let k = 1; k < STATE_WORDS; k++)
      state[k] = Math.imul(1812433253, state[k - 1] ^ (state[k - 1] >>> 30)) + k;
  }

  nextWord(): number {
    const { state, at } = this;
    this.at = (at + 1) % STATE_WORDS;
    const joined = (state[at] & 0x80000000) | (state[this.at] & 0x7fffffff);
    let word = state[(at + 397) % STATE_WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    state[at] = word;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }
}

let stream: MersenneTwister | undefined;

export function withRandomStream<Result>(work: () => Result): Result {
  const outer = stream;
  stream = undefined;
  try {
    return work();
  } finally {
    stream = outer;
  }
}

export function nextUniform(): number {
  stream ??= new MersenneTwister();
  return ((stream.nextWord() >>> 5) * 2 ** 26 + (stream.nextWord() >>> 6)) / 2 ** 53;
}

export function nextNormal(): number {
  return Math.sqrt(-2 * Math.log(1 - nextUniform())) * Math.cos(2 * Math.PI * nextUniform());
}
