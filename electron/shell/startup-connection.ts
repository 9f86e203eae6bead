import { toProblem } from '../../shared/problem';
import { Listeners } from '../services/listeners';
import type { Studio } from '../services/studio';

/** Connects to the reader named on the command line. There is no form to show a failure in, so it becomes a notice. */
export class StartupConnection {
  address: string | undefined;
  readonly changed = new Listeners();

  constructor(private readonly studio: Studio) {}

  async connect(address: string): Promise<void> {
    this.address = address;
    this.changed.notify();
    try {
      await this.studio.readers.connect(address);
    } catch (error) {
      const problem = toProblem(error);
      if (problem.code !== 'cancelled')
        this.studio.warn({ ...problem, message: `Could not connect to ${address}. ${problem.message}` });
    }
    this.address = undefined;
    this.changed.notify();
  }
}
