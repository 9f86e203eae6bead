import type { Store } from '../store';
import { BindingTable } from './bindings';
import { CheckTable } from './checks';
import { JobTable } from './jobs';
import { LoanTable } from './loans';
import { SerialTable } from './serials';

/** All that encoding keeps in the database. */
export class Ledger {
  readonly jobs: JobTable;
  readonly serials: SerialTable;
  readonly bindings: BindingTable;
  readonly checks: CheckTable;
  readonly loans: LoanTable;

  constructor(readonly store: Store) {
    this.jobs = new JobTable(store);
    this.serials = new SerialTable(store);
    this.bindings = new BindingTable(store, this.serials);
    this.checks = new CheckTable(store);
    this.loans = new LoanTable(store);
  }
}
