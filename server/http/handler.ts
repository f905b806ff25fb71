import { randomBytes } from 'node:crypto';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { type ApiOptions, createApi } from './api';
import { LIMITS } from './limits';
import { guardPages } from './page-guard';

const API_PATH = /^\/(api|healthz)(\/|\?|$)/;

const POLICY = [
  "default-src 'self'",
  // React and the charts set style attributes, which no nonce can cover.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');

const SECURITY_HEADERS = Object.entries({
  'content-security-policy': POLICY,
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
});

/** Next takes the nonce for its inline scripts from the request's policy, and the root layout from `x-nonce`. */
function allowOwnInlineScripts(request: IncomingMessage, response: ServerResponse) {
  const nonce = randomBytes(16).toString('base64');
  const policy = `script-src 'self' 'nonce-${nonce}'; ${POLICY}`;
  Object.assign(request.headers, { 'content-security-policy': policy, 'x-nonce': nonce });
  response.setHeader('content-security-policy', policy);
}

/** Answers every HTTP request: the API and /healthz here, and the rest, once signed in, through `pages`. */
export function createHttpHandler({ pages, ...options }: ApiOptions & { pages: RequestListener }): RequestListener {
  // Next runs in this process too, and needs the real Request and Response.
  const api = getRequestListener(createApi(options).fetch, { overrideGlobalObjects: false });
  const guardedPages = guardPages(pages, options.auth, options.log);

  return (request, response) => {
    for (const [name, value] of SECURITY_HEADERS) response.setHeader(name, value);
    // A browser heeds it only over HTTPS, so plain loopback goes on working.
    if (options.settings.publicUrl?.startsWith('https:'))
      response.setHeader('strict-transport-security', 'max-age=31536000');
    if (!API_PATH.test(request.url ?? '')) {
      allowOwnInlineScripts(request, response);
      response.setTimeout((options.limits ?? LIMITS).stalledMs);
      return guardedPages(request, response);
    }
    response.setHeader('cache-control', 'no-store');
    void api(request, response);
  };
}
