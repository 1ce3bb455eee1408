import { titleIn, type Language } from '@orrery/access';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { notFound, Problem, say, unavailable } from './problem.ts';

export function languageOf(request: FastifyRequest): Language {
  return request.headers['accept-language']?.toLowerCase().startsWith('zh') ? 'zh-CN' : 'en';
}

export function databaseAway(): Problem {
  return unavailable(say('The database cannot be reached. Try again shortly.', '暂时无法连接数据库，请稍后重试。'));
}

const DATABASE_AWAY =
  /^(Mongo(ose)?ServerSelection|MongoNetwork\w*|(Mongo)?PoolCleared\w*|MongoNotConnected|MongoTopologyClosed|MongoWriteConcern|MongoWaitQueueTimeout)Error$/;

/** The server is shutting down, is no longer the primary, cannot reach another, or has lost a cursor in a restart. */
const SERVER_CHANGED = new Set<unknown>([6, 7, 43, 89, 91, 189, 9001, 10107, 11600, 11602, 13435, 13436]);

/** A bulk write wraps the error that ended it. */
function isDatabaseAway(error: { name?: string; code?: unknown; errorResponse?: object }): boolean {
  const { name = '', code, errorResponse } = error;
  return DATABASE_AWAY.test(name) || SERVER_CHANGED.has(code) || (!!errorResponse && isDatabaseAway(errorResponse));
}

function asProblem(error: FastifyError, request: FastifyRequest): Problem {
  if (error instanceof Problem) return error;
  if (isDatabaseAway(error)) return databaseAway();
  if (error.code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    const megabytes = (request.routeOptions.bodyLimit / 1024 / 1024).toFixed(0);
    return new Problem(413, 'too-large', say(`The body is over ${megabytes} MB.`, `请求内容超过 ${megabytes} MB。`));
  }
  const status = error.statusCode ?? 500;
  if (status === 413) return new Problem(413, 'too-large', error.message);
  if (status === 429) return new Problem(429, 'too-fast', error.message);
  if (status >= 400 && status < 500) return new Problem(400, 'malformed', error.message);
  request.log.error({ err: error }, 'request failed');
  return new Problem(
    500,
    'internal',
    say(`Something went wrong. The log has it under ${request.id}.`, `出错了，日志编号为 ${request.id}。`),
  );
}

export function sendProblem(error: FastifyError | Problem, request: FastifyRequest, reply: FastifyReply): void {
  const { status, code, detail, more } = error instanceof Problem ? error : asProblem(error, request);
  const language = languageOf(request);
  if (error instanceof Problem && error.cause instanceof Error)
    request.log.warn({ cause: error.cause.message }, error.message);
  if (more.retryAfter !== undefined) reply.header('retry-after', more.retryAfter);
  const errors = more.errors?.map(({ path, message }) => ({ path, message: titleIn(message, language) }));
  reply
    .code(status)
    .removeHeader('content-disposition')
    // Closing while a refused body is still arriving would reset the connection, and lose this answer with it.
    .removeHeader('connection')
    .header('cache-control', 'no-store')
    .type('application/problem+json')
    .send(JSON.stringify({ ...more, status, code, detail: titleIn(detail, language), errors }));
}

export function answerWithProblems(app: FastifyInstance): void {
  app.setErrorHandler<FastifyError>(sendProblem);
  app.setNotFoundHandler((request, reply) => {
    sendProblem(notFound(say('Nothing is at this address.', '该地址不存在。')), request, reply);
  });
}
