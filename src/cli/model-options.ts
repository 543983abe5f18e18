import { type Command, InvalidArgumentError } from 'commander';
import type { Model } from '../engine/model/index.ts';
import { readModelFile } from '../formats/model-file.ts';
import { readBytes } from './read-file.ts';
import { printWarning } from './report.ts';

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
  const { model, warning } = readModelFile(await readBytes(path));
  if (warning) printWarning(`${path}: ${warning}`);
  return model;
}
