import { clsx } from 'clsx';
import { createContext, type ReactNode, useEffect, useRef } from 'react';
import { GenDeckError } from '@/lib/errors';
import { ErrorNotice } from './notice';

/** The server's complaint about one input, for the field of that name to show. */
export const FieldErrorContext = createContext<GenDeckError | null>(null);

/** Gives a field's text by its name. */
export type FormValues = (name: string) => string;

function valuesOf(form: HTMLFormElement): FormValues {
  const data = new FormData(form);
  return (name) => {
    const value = data.get(name);
    return typeof value === 'string' ? value : '';
  };
}

interface FormProps {
  onSubmit: (values: FormValues) => void;
  error: Error | null;
  /** The fields on show. An error about anything else appears above the actions. */
  fields: readonly string[];
  actions: ReactNode;
  className?: string;
  children: ReactNode;
}

export function Form({ onSubmit, error, fields, actions, className, children }: FormProps) {
  const form = useRef<HTMLFormElement>(null);
  const fieldError = error instanceof GenDeckError && error.field && fields.includes(error.field) ? error : null;
  useEffect(() => form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus(), [fieldError]);
  return (
    <form
      ref={form}
      // Keeps a password out of the address if the form is sent before the script has loaded.
      method="post"
      noValidate
      className={clsx('space-y-4', className)}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(valuesOf(event.currentTarget));
      }}
    >
      <FieldErrorContext value={fieldError}>{children}</FieldErrorContext>
      {!fieldError && <ErrorNotice error={error} />}
      <div className="flex flex-wrap justify-end gap-2 pt-1 max-sm:*:flex-1">{actions}</div>
    </form>
  );
}
