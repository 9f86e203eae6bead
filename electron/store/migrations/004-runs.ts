export const RUNS = `
-- The reads of each run are in runs/<id>.rprun beside the database, which so stays small and quick to check.
CREATE TABLE runs (
  id TEXT PRIMARY KEY,
  name TEXT,
  started_ms INTEGER NOT NULL,
  duration_ms INTEGER NOT NULL,
  tags INTEGER NOT NULL,
  reads INTEGER NOT NULL,
  bytes INTEGER NOT NULL,
  reader_names TEXT NOT NULL,
  ending TEXT NOT NULL CHECK (ending IN ('open', 'complete', 'crashed', 'cut-short')),
  details TEXT NOT NULL
) STRICT;
CREATE INDEX runs_by_start ON runs (started_ms, bytes);

CREATE TABLE run_space (
  only_row INTEGER PRIMARY KEY CHECK (only_row = 1),
  limit_bytes INTEGER NOT NULL
) STRICT;
`;
