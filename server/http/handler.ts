import type { RequestListener } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { type ApiOptions, createApi } from './api';
import { guardPages } from './page-guard';

const API_PATH = /^\/(api|healthz)(\/|\?|$)/;

const SECURITY_HEADERS = Object.entries({
  'content-security-policy': [
    "default-src 'self'",
    // Next puts each page's data in inline scripts.
    "script-src 'self' 'unsafe-inline'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; '),
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
});

/** Answers every HTTP request: the API and /healthz here, and the rest, once signed in, through `pages`. */
export function createHttpHandler({ pages, ...options }: ApiOptions & { pages: RequestListener }): RequestListener {
  // Next runs in this process too, and needs the real Request and Response.
  const api = getRequestListener(createApi(options).fetch, { overrideGlobalObjects: false });
  const guardedPages = guardPages(pages, options.auth, options.log);

  return (request, response) => {
    for (const [name, value] of SECURITY_HEADERS) response.setHeader(name, value);
    if (!API_PATH.test(request.url ?? '')) return guardedPages(request, response);
    response.setHeader('cache-control', 'no-store');
    void api(request, response);
  };
}
