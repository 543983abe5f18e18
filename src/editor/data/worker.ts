import { expose } from 'comlink';
import { DataReader } from './data-reader.ts';

expose(new DataReader());
