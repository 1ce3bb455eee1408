import type { Addressed, ToStation } from '@orrery/inspection';

export interface Incoming {
  station: string;
  topic: string;
  payload: Buffer | string;
  /** A retained message that the broker sends again on subscription. */
  replayed?: boolean;
}

/** Settles once the message is stored. If it rejects, the message is not acknowledged, and so comes again. */
export type Receive = (incoming: Incoming) => Promise<void>;

/** This instance's way to the stations: the embedded broker, or a connection to the plant's. */
export interface Link {
  open(receive: Receive): Promise<void>;
  /** The address to give a station. `host` is the one under which the caller reached the portal. */
  address(host: string): string;
  reaches(station: string): boolean;
  /** Sends now or never: nothing is kept for a later connection. */
  send(station: string, message: Addressed<ToStation>): void;
  /** Takes each station's password hash as read at some time, and drops older connections that no longer match. */
  admit(passwordHashes: ReadonlyMap<string, string>, readAt: number): void;
  /** Tells other instances which stations this one reaches. */
  renew(): Promise<void>;
  close(): Promise<void>;
}

/** A lost receipt or piece of a file is asked for again, so only the other two need QoS 1. */
export function deliveryOf(topic: keyof ToStation): { qos: 0 | 1; retain: boolean } {
  return { qos: topic === 'command' || topic === 'models' ? 1 : 0, retain: topic === 'models' };
}
