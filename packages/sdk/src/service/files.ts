import { portal } from '../portal.ts';
import { readAnswer, send, serviceUrl, toRequest, untilAnswered, type RequestOptions } from './request.ts';

export interface UploadOptions extends Omit<RequestOptions, 'body'> {
  /** From 0 to 1. */
  onProgress?(share: number): void;
}

// fetch cannot report an upload's progress.
function post(url: URL, body: Blob | FormData, options: UploadOptions): Promise<Response> {
  const { method = 'POST', headers, signal, onProgress } = options;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const xhr = new XMLHttpRequest();
    const abort = () => xhr.abort();
    xhr.open(method, url);
    for (const [name, value] of Object.entries({ 'accept-language': portal.language, ...headers })) {
      xhr.setRequestHeader(name, value);
    }
    xhr.upload.onprogress = ({ loaded, total }) => onProgress?.(total > 0 ? loaded / total : 0);
    xhr.onloadend = () => {
      signal?.removeEventListener('abort', abort);
      if (xhr.status === 0) return reject(new Error('The upload was cut off.'));
      const type = xhr.getResponseHeader('content-type') ?? 'text/plain';
      resolve(new Response(xhr.responseText || null, { status: xhr.status, headers: { 'content-type': type } }));
    };
    signal?.addEventListener('abort', abort);
    xhr.send(body);
  });
}

/** Sends a file as the request's body, or `FormData` as multipart. */
export async function upload<Answer = unknown>(
  path: string,
  body: Blob | FormData,
  options: UploadOptions = {},
): Promise<Answer> {
  const url = serviceUrl(path, options.query);
  return readAnswer(await untilAnswered(() => post(url, body, options), options.signal));
}

/** Hands the user a file made in the browser. */
export function saveFile(content: Blob, filename: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function filenameIn(disposition: string): string | undefined {
  const encoded = /filename\*=utf-8''([^;]+)/i.exec(disposition)?.[1];
  try {
    if (encoded) return decodeURIComponent(encoded);
  } catch {
    // A badly encoded name gives way to the plain one.
  }
  const [, quoted, bare] = /filename=(?:"((?:[^"\\]|\\.)*)"|([^;]+))/i.exec(disposition) ?? [];
  return quoted?.replace(/\\(.)/g, '$1') ?? bare?.trim();
}

/** Saves a service's answer as a file. A refusal throws, instead of being saved as one. */
export async function download(path: string, options: RequestOptions & { filename?: string } = {}): Promise<void> {
  const response = await send(toRequest(path, options));
  const named = filenameIn(response.headers.get('content-disposition') ?? '');
  saveFile(await response.blob(), options.filename ?? named ?? serviceUrl(path).pathname.split('/').at(-1) ?? '');
}
