import { expose } from 'comlink';
import { Tools } from './tools.ts';

expose(new Tools());
