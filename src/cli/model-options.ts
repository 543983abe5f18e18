import { readFile } from 'node:fs/promises';
import { type Command, InvalidArgumentError } from 'commander';
import { type Model, parseModel } from '../engine/model/index.ts';
import { fileError } from './report.ts';

/** The options of every command that takes a model. */
export interface ModelOptions {
  readonly steps?: string;
  readonly set?: Readonly<Record<string, string>>;
}

/** Collects a repeated NAME=VALUE option. */
export function collectPairs(
  text: string,
  earlier: Readonly<Record<string, string>> = {},
): Record<string, string> {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write a name, then = and its value.');
  return { ...earlier, [text.slice(0, at).trim()]: text.slice(at + 1) };
}

export function modelCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .argument('<model>', 'a .sigloom.json file')
    .option('--steps <n>', "the number of steps, in place of the model's")
    .option('--set <name=expr>', 'override a name that the context assigns (repeatable)', collectPairs);
}

export async function loadModel(path: string): Promise<Model> {
  const text = await readFile(path, 'utf8').catch((error: unknown) =>
    Promise.reject(fileError('read', path, error)),
  );
  return parseModel(text);
}
