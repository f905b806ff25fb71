/** Aborts when the process is asked to end. Asking again changes nothing: npm passes on a Ctrl-C that we also get. */
export function stopSignal(): AbortSignal {
  const stopping = new AbortController();
  for (const name of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(name, () => stopping.abort());
  return stopping.signal;
}
