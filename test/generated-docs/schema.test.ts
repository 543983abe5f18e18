import { expect, test } from 'vitest';
import * as z from 'zod/mini';
import { modelSchema } from '../../src/engine/model/schema.ts';

test('the published JSON Schema is that of the reader', async () => {
  const schema = { title: 'Sigloom model', ...z.toJSONSchema(modelSchema, { io: 'input' }) };
  await expect(`${JSON.stringify(schema, undefined, 2)}\n`).toMatchFileSnapshot(
    '../../docs/sigloom.schema.json',
  );
});
