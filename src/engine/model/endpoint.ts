export interface Endpoint {
  readonly block: string;
  readonly port: string;
}

/** Splits at the last dot, since ids may hold dots and port names do not. */
export function parseEndpoint(text: string): Endpoint {
  const dot = text.lastIndexOf('.');
  return { block: text.slice(0, dot), port: text.slice(dot + 1) };
}

export function endpointText({ block, port }: Endpoint): string {
  return `${block}.${port}`;
}

/** The id that a block has in the whole model, given that of the subsystem it is in. */
export function pathId(subsystem: string | undefined, id: string): string {
  return subsystem === undefined ? id : `${subsystem}/${id}`;
}
