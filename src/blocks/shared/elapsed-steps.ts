import { indexType, type Builder, type Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { signalSpec } from '../../engine/signal-spec.ts';

/** Counts a block's samples from 0, and stays at `most`. Make it in a block's `state`. */
export class ElapsedSteps {
  private readonly count: Signal;

  constructor(
    private readonly k: Builder,
    private readonly most = Number.MAX_SAFE_INTEGER,
  ) {
    this.count = k.state(signalSpec(indexType(most)));
  }

  at(): Scalar {
    return this.count.at();
  }

  advance(): void {
    const { k, count } = this;
    count.set(k.narrow(k.add(count.at(), k.less(count.at(), this.most)), count.type));
  }
}
