import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Command, InvalidArgumentError } from 'commander';
import sirv from 'sirv';
import { InputError } from '../../numerics/input-error.ts';

const DEFAULT_PORT = 5180;
const LOOPBACK = '127.0.0.1';

function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}

async function serve({ port }: { port: number }): Promise<void> {
  // This code is built into dist/lib, and the editor into dist/editor.
  const folder = join(fileURLToPath(import.meta.url), '../../editor');
  if (!existsSync(join(folder, 'index.html')))
    throw new InputError('The editor is not built. Run npm run build.');
  // sirv lists the folder once and serves from that list, so no request can name a file outside it.
  const files = sirv(folder, {
    etag: true,
    setHeaders: (response) => response.setHeader('X-Content-Type-Options', 'nosniff'),
  });
  const server = createServer(files);
  await new Promise<void>((listening, failed) => {
    server.once('error', (error: NodeJS.ErrnoException) => {
      const cause = error.code === 'EADDRINUSE' ? 'it is in use' : error.message;
      failed(new InputError(`Cannot listen on port ${port}: ${cause}. Choose another with --port.`));
    });
    server.listen(port, LOOPBACK, listening);
  });
  console.log(
    `Sigloom is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`,
  );
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the editor on this computer only')
    .option('--port <n>', 'the port, or 0 for any free one', parsePort, DEFAULT_PORT)
    .action(serve);
}
