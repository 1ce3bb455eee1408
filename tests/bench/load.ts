import { Client } from 'undici';
import { range } from './figures.ts';

export interface Call {
  method: 'GET' | 'POST';
  path: string;
  headers: Record<string, string>;
  body?: string;
}

export const CONNECTIONS = 32;

/** Each connection asks again as soon as it is answered, until `next` has nothing for it. Any refusal is an error. */
export async function load(url: string, next: (connection: number) => Call | undefined): Promise<number> {
  let answered = 0;
  await Promise.all(
    range(CONNECTIONS).map(async (connection) => {
      const client = new Client(url);
      try {
        for (let call; (call = next(connection)); answered += 1) {
          const { statusCode, body } = await client.request(call);
          if (statusCode !== 200) throw new Error(`${call.path} answered ${statusCode}: ${await body.text()}`);
          await body.dump();
        }
      } finally {
        await client.destroy();
      }
    }),
  );
  return answered;
}
