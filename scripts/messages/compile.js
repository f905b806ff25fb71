// A loader that parses the strings' ICU syntax during the build, so that browsers need no parser.
import compile from '@eloqnt/icu-minify/compile';

export default (json) =>
  JSON.stringify(JSON.parse(json, (_, value) => (typeof value === 'string' ? compile(value) : value)));
