import type { IncomingMessage } from 'node:http';
import { z } from 'zod';
import { GenDeckError, messageOf } from '@/lib/errors';

const MAX_BODY_BYTES = 1024 * 1024;

const tooLarge = () => new GenDeckError('body_too_large', 'The request body must be 1 MB or less.', { status: 413 });

async function readBytes(request: IncomingMessage): Promise<Buffer> {
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) throw tooLarge();
  const chunks: Buffer[] = [];
  let bytes = 0;
  try {
    // Destroying the request would close the connection before a refusal is sent.
    for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      bytes += chunk.length;
      if (bytes > MAX_BODY_BYTES) break;
      chunks.push(chunk);
    }
  } catch (cause) {
    throw new GenDeckError('incomplete_body', 'The request ended before its body did.', { cause });
  }
  if (bytes > MAX_BODY_BYTES) throw tooLarge();
  return Buffer.concat(chunks);
}

export async function readJson(request: IncomingMessage): Promise<unknown> {
  const bytes = await readBytes(request);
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
