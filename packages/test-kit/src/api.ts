import { randomBytes } from 'node:crypto';

export interface Answer<Body = unknown> {
  status: number;
  headers: Headers;
  /** Parsed if it is JSON, else text. */
  body: Body;
}

export interface NewUser {
  username?: string;
  name?: string;
  email?: string;
  department?: string;
  roles?: string[];
  /** Given through a role made for this user. */
  grants?: string[];
}

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
type Call = [path: string, body?: unknown, headers?: Record<string, string>];

const USER_PASSWORD = 'a-password-for-tests-7';
const unique = (prefix: string) => `${prefix}-${randomBytes(4).toString('hex')}`;

/** One caller of the public API. Paths are full, as in `/api/admin/users`. */
export class Api {
  constructor(
    /** The portal's address, or a function that finds the service behind a path. */
    private readonly origin: string | ((path: string) => string),
    readonly token?: string,
    readonly username = '',
    readonly password = '',
  ) {}

  url(path: string): string {
    return (typeof this.origin === 'string' ? this.origin : this.origin(path)) + path;
  }

  /** For `fetch`, a WebSocket or Fastify's `inject`. */
  get headers(): Record<string, string> {
    return this.token ? { authorization: `Bearer ${this.token}` } : {};
  }

  /** Returns the answer whatever its status. Form data and bytes are sent as they are, anything else as JSON. */
  async send<Body = unknown>(method: Method, ...[path, body, headers]: Call): Promise<Answer<Body>> {
    const raw = body === undefined || body instanceof FormData || body instanceof Uint8Array;
    const response = await fetch(this.url(path), {
      method,
      redirect: 'manual',
      headers: { ...this.headers, ...(raw ? {} : { 'content-type': 'application/json' }), ...headers },
      body: raw ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = text !== '' && /[/+]json\b/.test(response.headers.get('content-type') ?? '');
    return { status: response.status, headers: response.headers, body: (isJson ? JSON.parse(text) : text) as Body };
  }

  /** Returns the body, and throws unless the call succeeded. So do `post`, `put`, `patch` and `delete`. */
  get = <Body = unknown>(path: string) => this.succeed<Body>('GET', path);
  post = <Body = unknown>(...call: Call) => this.succeed<Body>('POST', ...call);
  put = <Body = unknown>(...call: Call) => this.succeed<Body>('PUT', ...call);
  patch = <Body = unknown>(...call: Call) => this.succeed<Body>('PATCH', ...call);
  delete = <Body = unknown>(...call: Call) => this.succeed<Body>('DELETE', ...call);

  /** The same portal, called with another token or with none. */
  as(token?: string): Api {
    return new Api(this.origin, token);
  }

  async signIn(username: string, password: string): Promise<Api> {
    const credentials = { username, password, bearer: true };
    const { token } = await this.as().post<{ token: string }>('/api/admin/sessions', credentials);
    return new Api(this.origin, token, username, password);
  }

  /** Signs this user in as a browser does, and returns the value for a `cookie` header. */
  async cookie(): Promise<string> {
    const { username, password } = this;
    const answer = await this.as().send('POST', '/api/admin/sessions', { username, password });
    if (answer.status !== 201) throw new Error(`${username} could not sign in: ${JSON.stringify(answer.body)}`);
    return answer.headers
      .getSetCookie()
      .map((cookie) => cookie.split(';')[0])
      .join('; ');
  }

  async createRole(grants: string[], key = unique('role')): Promise<string> {
    await this.post('/api/admin/roles', { key, name: key, grants });
    return key;
  }

  /** Creates a user and signs them in. */
  async createUser({ username = unique('user'), grants, roles = [], ...rest }: NewUser = {}): Promise<Api> {
    const own = grants ? [await this.createRole(grants)] : [];
    const user = { username, name: username, password: USER_PASSWORD, roles: [...roles, ...own], ...rest };
    await this.post('/api/admin/users', user);
    return this.signIn(username, USER_PASSWORD);
  }

  private async succeed<Body>(method: Method, ...call: Call): Promise<Body> {
    const { status, body } = await this.send<Body>(method, ...call);
    if (status >= 300) throw new Error(`${method} ${call[0]} answered ${status}: ${JSON.stringify(body)}`);
    return body;
  }
}
