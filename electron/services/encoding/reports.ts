import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Finding, JobDetail, SerialFilter, SerialRow } from '../../../shared/encoding/progress';
import { Ledger } from '../../store/encoding/ledger';
import { SecretBox } from '../secrets';
import type { Studio } from '../studio';

/** How many serials one query looks through, so that a search of a huge job does not hold up the rest. */
const STRIDE = 2000;

export function jobDetail(studio: Studio, jobId: number, eventLimit?: number): JobDetail {
  const ledger = new Ledger(studio.store);
  const job = ledger.jobs.get(jobId);
  const sealed = ledger.jobs.sealedSecrets(jobId);
  return {
    ...job,
    failures: ledger.bindings.failures(jobId),
    checks: job.checkedMs === undefined ? undefined : ledger.checks.counts(job),
    events: ledger.jobs.events(jobId, eventLimit),
    toRestore: ledger.bindings.countToRestore(jobId),
    secrets: sealed === undefined ? 'none' : SecretBox.isReadable(sealed) ? 'readable' : 'encrypted',
  };
}

/** The rows that match, a stride at a time. Some strides are empty. */
export function* serialStrides(
  ledger: Ledger,
  jobId: number,
  { filter = 'all', search, after = -1 }: { filter?: SerialFilter; search?: string; after?: number } = {},
): Generator<SerialRow[]> {
  const end = ledger.serials.last(jobId)?.position ?? -1;
  for (let from = after; from < end; from += STRIDE)
    yield ledger.serials.rows(jobId, { filter, search, after: from, through: from + STRIDE, limit: STRIDE });
}

export async function findSerials(
  ledger: Ledger,
  jobId: number,
  query: { filter: SerialFilter; search?: string; after?: number; limit: number },
): Promise<{ rows: SerialRow[]; hasMore: boolean }> {
  const rows: SerialRow[] = [];
  for (const stride of serialStrides(ledger, jobId, query)) {
    rows.push(...stride);
    if (rows.length > query.limit) break;
    await nextTurn();
  }
  return { rows: rows.slice(0, query.limit), hasMore: rows.length > query.limit };
}

/** What the verify pass found fault with, the missing tags last. */
export async function findingsOf(ledger: Ledger, jobId: number, limit: number): Promise<Finding[]> {
  const seen = ledger.checks.findings(jobId, limit);
  const { rows } = await findSerials(ledger, jobId, { filter: 'faulty', limit });
  const missing = rows.filter(({ check }) => check === 'missing');
  return [
    ...seen,
    ...missing.map(({ number, epc, tid }): Finding => ({ result: 'missing', number, epc, tid })),
  ].slice(0, limit);
}
