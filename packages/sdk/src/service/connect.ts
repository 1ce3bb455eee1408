import { serviceUrl } from './request.ts';
import { openSocket, type Socket, type SocketOptions } from './socket.ts';

/** A reconnecting WebSocket to the app's service. */
export function connect<Message>(path: string, options: SocketOptions<Message>): Socket {
  return openSocket(serviceUrl(path), options);
}
