import { expose, transfer } from 'comlink';
import { type Progress, Runner } from './runner.ts';

/** Hands its samples over to the page, where a plain reply would copy them. */
class TransferringRunner extends Runner {
  override advance(...request: Parameters<Runner['advance']>): Progress {
    const progress = super.advance(...request);
    const arrays = progress.chunks
      .flat()
      .flatMap(({ re, im, storedRe, storedIm }) => [re, im, storedRe, storedIm]);
    return transfer(
      progress,
      arrays.flatMap((array) => array?.buffer ?? []),
    );
  }
}

expose(new TransferringRunner());
