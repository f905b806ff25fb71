process.env.NEXT_TELEMETRY_DISABLED = '1';

const loader = (name) => `${import.meta.dirname}/scripts/messages/${name}.js`;

/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  // `npm run typecheck` does this, so a first start need not wait for it.
  typescript: { ignoreBuildErrors: true },
  // The optimiser would write into the installed package, which may be read-only.
  images: { unoptimized: true },
  // A page is loaded when it is first asked for, which leaves a small machine more memory.
  experimental: { preloadEntriesOnStart: false },
  turbopack: {
    // A lock file in a folder above must not be taken for the project's.
    root: import.meta.dirname,
    resolveAlias: { 'use-intl/format-message': 'use-intl/format-message/format-only' },
    rules: {
      '*.{ts,tsx}': {
        condition: { all: [{ not: 'foreign' }, { content: /use(Translations|Messages)\(/ }] },
        loaders: [loader('attach')],
      },
      '*.json': { condition: { path: /lib\/messages\/en\// }, loaders: [loader('compile')], as: '*.json' },
    },
  },
  outputFileTracingRoot: import.meta.dirname,
};
