import { CircleAlert } from 'lucide-react';
import { type ComponentProps, type ReactNode, use, useId } from 'react';
import { FieldErrorContext } from './form';

// 16 px on a phone, or iOS zooms in on focus.
export const INPUT_CLASSES =
  'block min-h-11 w-full rounded-control border border-line-strong bg-surface px-3 py-1.5 text-base placeholder:text-muted ' +
  'text-ellipsis focus-visible:outline-offset-0 disabled:opacity-60 aria-invalid:border-shutdown lg:min-h-9 lg:text-sm';

interface FieldProps {
  /** The input's dotted path in the API, by which it finds its error. */
  name: string;
  label: string;
  hint?: ReactNode;
}

interface Wiring {
  id: string;
  name: string;
  className: string;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

function Field({ name, label, hint, children }: FieldProps & { children: (wiring: Wiring) => ReactNode }) {
  const id = useId();
  const error = use(FieldErrorContext);
  const invalid = error?.field === name;
  return (
    <div className="min-w-0">
      <label htmlFor={id} className="mb-1.5 block font-medium">
        {label}
      </label>
      {children({ id, name, className: INPUT_CLASSES, 'aria-invalid': invalid, 'aria-describedby': `${id}-note` })}
      <div id={`${id}-note`} className="text-[0.8125rem] *:mt-1.5">
        {invalid ? (
          <p role="alert" className="flex gap-1.5 font-medium text-shutdown">
            <CircleAlert aria-hidden className="mt-0.5 size-3.5 shrink-0" />
            {/* The server names an input by its path, which means nothing to the reader. */}
            {error.message.startsWith(name)
              ? label + error.message.slice(name.length).replace(/^:/, '')
              : error.message}
          </p>
        ) : (
          hint && <p className="text-muted">{hint}</p>
        )}
      </div>
    </div>
  );
}

export function TextField({ name, label, hint, ...props }: FieldProps & ComponentProps<'input'>) {
  return <Field {...{ name, label, hint }}>{(wiring) => <input {...wiring} {...props} />}</Field>;
}

export function TextAreaField({ name, label, hint, ...props }: FieldProps & ComponentProps<'textarea'>) {
  return <Field {...{ name, label, hint }}>{(wiring) => <textarea rows={3} {...wiring} {...props} />}</Field>;
}

export function SelectField({ name, label, hint, ...props }: FieldProps & ComponentProps<'select'>) {
  return <Field {...{ name, label, hint }}>{(wiring) => <select {...wiring} {...props} />}</Field>;
}

export function SwitchField({ label, hint, ...props }: FieldProps & ComponentProps<'input'>) {
  const id = useId();
  return (
    <div className="flex gap-3">
      <input
        id={id}
        type="checkbox"
        role="switch"
        aria-describedby={`${id}-note`}
        className="h-6 w-11 shrink-0 cursor-pointer appearance-none rounded-full bg-line-strong p-0.5 transition-colors before:block before:size-5 before:rounded-full before:bg-surface before:transition-transform checked:bg-accent checked:before:translate-x-5"
        {...props}
      />
      <div>
        <label htmlFor={id} className="block cursor-pointer leading-6 font-medium">
          {label}
        </label>
        <p id={`${id}-note`} className="text-[0.8125rem] text-muted">
          {hint}
        </p>
      </div>
    </div>
  );
}
