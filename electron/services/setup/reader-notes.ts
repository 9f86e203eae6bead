import { toProblem } from '../../../shared/problem';
import { NO_LESSONS, type Lessons } from '../../../shared/setup/capabilities';
import type { Site } from '../../../shared/setup/site';
import { loadLessons, saveLessons } from '../../store/reader-lessons';
import { loadSite, noteRegulation, saveSite } from '../../store/reader-sites';
import type { Store } from '../../store/store';
import type { ReaderSession } from '../readers/session';
import type { Studio } from '../studio';

/** What the studio remembers of one reader. A database that fails gives a warning, and never stops a reader being put back. */
export class ReaderNotes {
  private knownLessons: Lessons | undefined;
  private knownSite: Site | undefined;

  constructor(
    private readonly studio: Studio,
    private readonly session: ReaderSession,
  ) {}

  get site(): Site {
    this.knownSite ??= this.withStore((store) => loadSite(store, this.session.readerKey).site);
    return this.knownSite ?? { feeds: {} };
  }

  get lessons(): Lessons {
    const { readerKey, status } = this.session;
    this.knownLessons ??= this.withStore((store) => loadLessons(store, readerKey, status.firmware));
    return this.knownLessons ?? NO_LESSONS;
  }

  describe(site: Site, regulation: number | undefined): void {
    this.knownSite = site;
    this.withStore((store) => saveSite(store, this.session.readerKey, { site, regulation }));
  }

  learn(lessons: Lessons): void {
    if (lessons === this.lessons) return;
    this.knownLessons = lessons;
    this.withStore((store) =>
      saveLessons(store, this.session.readerKey, this.session.status.firmware, lessons),
    );
  }

  /** Jobs that raise the power take their ceiling from the stored regulation. */
  sawRegulation(regulation: number | undefined): void {
    this.withStore((store) => noteRegulation(store, this.session.readerKey, regulation));
  }

  private withStore<T>(work: (store: Store) => T): T | undefined {
    try {
      return work(this.studio.store);
    } catch (error) {
      this.studio.warn(toProblem(error));
      return undefined;
    }
  }
}
