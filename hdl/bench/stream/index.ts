export { streamContract } from "./contract.ts";
export type { StreamOptions, StreamPorts } from "./end.ts";
export { StreamSink } from "./sink.ts";
export { StreamSource } from "./source.ts";
