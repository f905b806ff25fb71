import type { IncomingMessage } from 'node:http';
import { z } from 'zod';
import { GenDeckError, messageOf } from '@/lib/errors';

const KB = 1024;
const MB = 1024 * KB;
const MAX_JSON_BYTES = MB;

function tooLarge(maxBytes: number) {
  const limit = maxBytes % MB === 0 ? `${maxBytes / MB} MB` : `${Math.floor(maxBytes / KB)} KB`;
  return new GenDeckError('body_too_large', `The request body must be ${limit} or less.`, { status: 413 });
}

export async function readBytes(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  if (Number(request.headers['content-length']) > maxBytes) throw tooLarge(maxBytes);
  const chunks: Buffer[] = [];
  let bytes = 0;
  try {
    // Destroying the request would close the connection before a refusal is sent.
    for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      bytes += chunk.length;
      if (bytes > maxBytes) break;
      chunks.push(chunk);
    }
  } catch (cause) {
    throw new GenDeckError('incomplete_body', 'The request ended before its body did.', { cause });
  }
  if (bytes > maxBytes) throw tooLarge(maxBytes);
  return Buffer.concat(chunks);
}

export async function readJson(request: IncomingMessage): Promise<unknown> {
  const bytes = await readBytes(request, MAX_JSON_BYTES);
  if (bytes.length === 0) return {};
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch (cause) {
    const position = /at position \d+/.exec(messageOf(cause))?.[0];
    const message = `The request body is not valid JSON in UTF-8${position ? ` (${position})` : ''}.`;
    throw new GenDeckError('invalid_json', message, { cause });
  }
}

function takesList(schema: unknown): boolean {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return takesList(schema.unwrap());
  return schema instanceof z.ZodPipe ? takesList(schema.in) : schema instanceof z.ZodArray;
}

export function readQuery(schema: z.ZodObject, url: string): Record<string, unknown> {
  const { searchParams } = new URL(url);
  const query: Record<string, unknown> = {};
  for (const [field, fieldSchema] of Object.entries(schema.shape)) {
    const values = searchParams.getAll(field);
    if (values.length === 0) continue;
    if (takesList(fieldSchema)) query[field] = values;
    else if (values.length === 1) query[field] = values[0];
    else throw new GenDeckError('invalid_input', `${field} must be given only once.`, { field });
  }
  return query;
}
