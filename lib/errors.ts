interface ErrorDetails {
  /** The HTTP status that the API answers with. 400 if left out. */
  status?: number;
  /** The input at fault, as a dotted path, so that a form can put the message beside it. */
  field?: string;
  cause?: unknown;
}

/** A failure that a user can act on: `code` is stable, and `message` names the cause and what to try. */
export class GenDeckError extends Error {
  readonly code: string;
  readonly status: number;
  readonly field: string | undefined;

  constructor(code: string, message: string, { status = 400, field, cause }: ErrorDetails = {}) {
    super(message, { cause });
    this.name = 'GenDeckError';
    this.code = code;
    this.status = status;
    this.field = field;
  }
}

export const notFound = (what: string) => new GenDeckError('not_found', `There is no such ${what}.`, { status: 404 });

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
