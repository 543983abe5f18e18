import { fileText } from './text.ts';

export function makefileText(prefix: string, files: readonly string[], needsLapack: boolean): string {
  const objects = files
    .filter((name) => name.endsWith('.c') && name !== 'bench.c')
    .map((name) => name.replace(/c$/, 'o'));
  const headers = (ofBench: boolean): string =>
    files.filter((name) => name.endsWith('.h') && /^bench[._]/.test(name) === ofBench).join(' ');
  return fileText(
    [`# make builds lib${prefix}.a, and make test holds it to the simulation.`],
    [
      'CFLAGS ?= -O2 -Wall -Wextra',
      '# A fused multiply-add would round once where the simulation rounds twice.',
      'STANDARD = -std=c99 -ffp-contract=off',
      ...(needsLapack ? ['LAPACK ?= -llapack -lblas'] : []),
    ],
    [`OBJECTS = ${objects.join(' ')}`, `HEADERS = ${headers(false)}`],
    [`lib${prefix}.a: $(OBJECTS)`, '\t$(AR) rcs $@ $(OBJECTS)'],
    ['%.o: %.c $(HEADERS)', '\t$(CC) $(STANDARD) $(CFLAGS) -c $<'],
    [
      `bench: bench.c ${headers(true)} $(OBJECTS)`,
      `\t$(CC) $(STANDARD) $(CFLAGS) $(LDFLAGS) -o $@ bench.c $(OBJECTS)${needsLapack ? ' $(LAPACK)' : ''} -lm`,
    ],
    ['test: bench', '\t./bench'],
    ['clean:', `\t$(RM) bench lib${prefix}.a $(OBJECTS)`],
    ['.PHONY: test clean'],
  );
}
