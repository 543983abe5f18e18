export { type Endpoint, endpointText, parseEndpoint, pathId } from './endpoint.ts';
export { parseModel, readModel } from './read.ts';
export {
  type Diagram,
  FORMAT_VERSION,
  type Model,
  type ModelBlock,
  type Note,
  type Point,
  type Wire,
} from './schema.ts';
export { serializeModel } from './write.ts';
