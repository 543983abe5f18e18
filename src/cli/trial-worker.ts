import { parentPort } from 'node:worker_threads';
import { standardBlocks } from '../blocks/index.ts';
import { type JobRequest, localLane } from '../engine/precision/pool.ts';

const lane = localLane(standardBlocks);
parentPort?.on('message', async (request: JobRequest) => parentPort?.postMessage(await lane(request)));
