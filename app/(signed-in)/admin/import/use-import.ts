import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useRefresh } from '@/components/queries/refresh';
import { api } from '@/lib/api/client';
import type { ImportQuestion, ImportReport } from '@/lib/api/import';
import { MAX_FILE_BYTES, MAX_FILE_MB } from '@/lib/import/limits';

interface Upload {
  file: File;
  query: { timeZone: string; encoding?: string; sheet?: string };
}

const send = (file: File, query: Upload['query'] & { dryRun?: boolean; allowControl?: boolean }) =>
  api.post<ImportReport>('/devices/import', file, { query });

/** A file on its way from being chosen, through its preview, to being imported. */
export function useImport() {
  const t = useTranslations('importing.file');
  const [question, setQuestion] = useState<ImportQuestion>();

  const preview = useMutation({
    async mutationFn({ file, query }: Upload) {
      if (file.size > MAX_FILE_BYTES) throw new Error(t('tooLarge', { megabytes: MAX_FILE_MB }));
      // A copy, so that what is imported is what was previewed even if the file is saved again.
      const bytes = await file.arrayBuffer().catch((cause: unknown) => {
        throw new Error(t('unreadable'), { cause });
      });
      const copy = new File([bytes], file.name);
      return { file: copy, query, report: await send(copy, { ...query, dryRun: true }) };
    },
  });

  const save = useMutation({
    mutationFn: ({ file, query, allowControl }: Upload & { allowControl: boolean }) =>
      send(file, { ...query, allowControl }),
    onSuccess: useRefresh('sites', 'devices'),
  });

  function show(upload: Upload) {
    save.reset();
    preview.mutate(upload, {
      onError({ cause }) {
        const asked = (cause as { question?: ImportQuestion } | undefined)?.question;
        if (asked) setQuestion(asked);
      },
    });
  }

  const upload = preview.data ?? preview.variables;
  return {
    ...{ preview, save, question, upload },
    choose: (file: File, timeZone: string) => {
      setQuestion(undefined);
      show({ file, query: { timeZone } });
    },
    amend: (changes: Partial<Upload['query']>) => {
      if (upload) show({ file: upload.file, query: { ...upload.query, ...changes } });
    },
  };
}
