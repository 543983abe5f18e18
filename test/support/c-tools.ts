import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

function links(...libraries) {
  const program = join(tmpdir(), `sigloom-probe-${process.pid}`);
  const flags = ['-fsanitize=undefined', '-o', program, '-x', 'c', '-', ...libraries];
  const { status } = spawnSync('gcc', flags, { input: 'int main(void) { return 0; }' });
  rmSync(program, { force: true });
  return status === 0;
}

// Tests of exported C are skipped without these. On Debian: apt-get install gcc libc6-dev make liblapack-dev
export const HAS_COMPILER = spawnSync('make', ['--version']).status === 0 && links();
export const HAS_LAPACK = HAS_COMPILER && links('-llapack', '-lblas');
