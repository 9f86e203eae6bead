import type { CheckCounts, CheckResult, Finding, Job } from '../../../shared/encoding/progress';
import type { Store } from '../store';
import type { TagName } from './bindings';
import { withoutNulls } from './rows';

/** The latest verify pass of each job. */
export class CheckTable {
  constructor(private readonly store: Store) {}

  startAfresh(jobId: number): void {
    this.store.transaction(() => {
      this.store.run('DELETE FROM encode_checks WHERE job_id = ?', jobId);
      this.store.run('UPDATE encode_jobs SET checked_ms = ? WHERE id = ?', Date.now(), jobId);
    });
  }

  /** A later look at the same tag replaces the earlier one. */
  note(jobId: number, tag: TagName, result: Exclude<CheckResult, 'missing'>, position?: number): void {
    this.store.run(
      'INSERT OR REPLACE INTO encode_checks (job_id, tag_key, position, tid, epc, result) VALUES (?, ?, ?, ?, ?, ?)',
      jobId,
      tag.key,
      position ?? null,
      tag.tid ?? null,
      tag.epc,
      result,
    );
  }

  /** When a label is replaced, the new one has still to be seen. */
  forget(jobId: number, position: number): void {
    const sql = "DELETE FROM encode_checks WHERE job_id = ? AND position = ? AND result <> 'duplicate'";
    this.store.run(sql, jobId, position);
  }

  counts({ id, counts }: Pick<Job, 'id' | 'counts'>): CheckCounts {
    const found: CheckCounts = { right: 0, missing: 0, wrong: 0, duplicate: 0, 'not-locked': 0, stray: 0 };
    const sql = 'SELECT result, count(*) AS tags FROM encode_checks WHERE job_id = ? GROUP BY result';
    for (const { result, tags } of this.store.all<{ result: CheckResult; tags: number }>(sql, id))
      found[result] = tags;
    return {
      ...found,
      missing: Math.max(0, counts.passed - found.right - found.wrong - found['not-locked']),
    };
  }

  /** The tags that were seen and are at fault. */
  findings(jobId: number, limit: number): Finding[] {
    const rows = this.store.all<Finding>(
      `SELECT c.result, c.epc, c.tid, s.number FROM encode_checks c LEFT JOIN encode_serials s USING (job_id, position)
       WHERE c.job_id = ? AND c.result IN ('wrong', 'not-locked', 'duplicate') ORDER BY c.position LIMIT ?`,
      jobId,
      limit,
    );
    return rows.map((row) => withoutNulls(row));
  }
}
