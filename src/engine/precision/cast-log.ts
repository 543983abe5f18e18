import { DOUBLE } from '../../numerics/data-type.ts';
import { real } from '../ir/arithmetic.ts';
import { Builder } from '../ir/builder.ts';
import type { CastLogger, Emitter } from '../ir/emitter.ts';
import type { Kernel } from '../ir/program.ts';
import { signalSpec } from '../signal-spec.ts';
import { parameterOf } from '../type-params.ts';
import { keyOf } from './changes.ts';
import { ErrorTally, ValueTally } from './statistics.ts';

/** Everything that was cast to the type that one parameter sets. */
export class CastTally {
  /** Before the cast, so they show how far an overflow went. */
  readonly values = new ValueTally();
  readonly errors = new ErrorTally();

  readonly kernel: Kernel = {
    name: 'log-cast',
    bind:
      ([{ re: pair }]) =>
      () => {
        this.values.add(pair[0]);
        this.errors.add(pair[0], pair[1]);
        return 0;
      },
  };
}

/** Tallies every counted cast of a run, by block and parameter. */
export class CastLog {
  private readonly tallies = new Map<string, CastTally>();

  of(block: string, parameter: string): CastTally | undefined {
    return this.tallies.get(keyOf(block, parameter));
  }

  /** The run's `castLogger` option. */
  readonly castLogger =
    (emitter: Emitter): CastLogger =>
    (block, type, before, after) => {
      const parameter = parameterOf(type);
      if (parameter === undefined || type.kind === 'boolean') return;
      const tally = this.of(block, parameter) ?? new CastTally();
      this.tallies.set(keyOf(block, parameter), tally);
      const k = new Builder(emitter, block);
      const pair = k.scratch(signalSpec(DOUBLE, { rows: 2, columns: 1 }));
      const [exact, result] = [before, after].map((value) =>
        value.type.kind === 'single' ? k.narrow(real(value), DOUBLE) : real(value),
      );
      // In fixed point the difference is exact, so it shows even in a word that a double cannot hold.
      const error = k.select(k.equal(result, exact), 0, k.sub(result, exact));
      pair.set(k.narrow(exact, DOUBLE), 0);
      pair.set(k.narrow(error, DOUBLE), 1);
      k.call(tally.kernel, [pair], []);
    };
}
