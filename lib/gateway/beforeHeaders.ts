import type { ServerResponse } from "node:http";

/**
 * Calls `listener` before a client can know an answer's status. The event "finish" is too late for that: a body that
 * is compressed or streamed ends well after its headers have gone. Node sends all headers through `writeHead`.
 */
export function beforeHeaders(response: ServerResponse, listener: () => void): void {
  const writeHead = response.writeHead.bind(response);
  response.writeHead = ((...args: Parameters<typeof writeHead>) => {
    listener();
    return writeHead(...args);
  }) as typeof writeHead;
}
