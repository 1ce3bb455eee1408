import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ProblemDetails } from '@orrery/access';

export const pathOf = ({ url = '' }: IncomingMessage) => url.replace(/\?.*/, '');

/** Any address that a browser goes to is one of the shell's pages. */
export const wantsPage = ({ headers }: IncomingMessage) => !!headers.accept?.includes('text/html');

export function send(response: ServerResponse, type: string, body: string | Buffer, status = 200): void {
  response.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' }).end(body);
}

export function sendJson(response: ServerResponse, body: object): void {
  send(response, 'application/json', JSON.stringify(body));
}

export function sendProblem(response: ServerResponse, problem: ProblemDetails): void {
  send(response, 'application/problem+json', JSON.stringify(problem), problem.status);
}
