export interface SocketOptions<Message> {
  onMessage(message: Message): void;
  /** Called on every connection, the first included: the moment to fetch what was missed. */
  onOpen?(): void;
  /** Called when the link drops or an attempt fails. Another attempt follows. */
  onClose?(): void;
  /** Closes the socket for good. */
  signal?: AbortSignal;
}

export interface Socket {
  readonly connected: boolean;
  /** Returns false while the link is down. Nothing is ever queued. */
  send(message: unknown): boolean;
  /** Drops the link and connects again at once, as when a service has been silent for too long. */
  reconnect(): void;
  close(): void;
}

const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 5000;

/** A WebSocket of JSON messages that keeps reconnecting until it is closed. */
export function openSocket<Message>(address: URL, options: SocketOptions<Message>): Socket {
  let socket: WebSocket | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let failures = 0;
  let closed = false;

  function drop(): void {
    clearTimeout(timer);
    if (!socket) return;
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
    socket = undefined;
  }

  function lost(): void {
    drop();
    // Spread out, so that a restarted service is not met by every browser at once.
    const wait = Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS * 2 ** failures++) * (0.5 + Math.random() / 2);
    timer = setTimeout(reconnect, wait);
    options.onClose?.();
  }

  function reconnect(): void {
    drop();
    if (closed) return;
    socket = new WebSocket(address.href.replace(/^http/, 'ws'));
    socket.onopen = () => options.onOpen?.();
    socket.onclose = lost;
    socket.onmessage = (event: MessageEvent<string>) => {
      failures = 0;
      options.onMessage(JSON.parse(event.data) as Message);
    };
  }

  function close(): void {
    closed = true;
    drop();
    removeEventListener('online', reconnect);
    removeEventListener('offline', lost);
    options.signal?.removeEventListener('abort', close);
  }

  if (!options.signal?.aborted) {
    addEventListener('online', reconnect);
    addEventListener('offline', lost);
    options.signal?.addEventListener('abort', close);
    reconnect();
  } else closed = true;

  return {
    get connected() {
      return socket?.readyState === WebSocket.OPEN;
    },
    send(message) {
      if (socket?.readyState !== WebSocket.OPEN) return false;
      socket.send(JSON.stringify(message));
      return true;
    },
    reconnect,
    close,
  };
}
