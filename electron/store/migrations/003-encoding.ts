export const ENCODING = `
CREATE TABLE encode_jobs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE COLLATE NOCASE,
  spec TEXT NOT NULL,
  secrets TEXT,
  state TEXT NOT NULL CHECK (state IN ('preparing', 'open', 'closed')),
  created_ms INTEGER NOT NULL,
  goal INTEGER NOT NULL,
  planned INTEGER NOT NULL DEFAULT 0,
  bound INTEGER NOT NULL DEFAULT 0,
  passed INTEGER NOT NULL DEFAULT 0,
  void INTEGER NOT NULL DEFAULT 0,
  -- For a permanent lock: typed for, then a first tag locked, then that tag approved.
  consent TEXT NOT NULL DEFAULT 'none' CHECK (consent IN ('none', 'typed', 'first-locked', 'approved')),
  checked_ms INTEGER
) STRICT;

-- The ledger. A job takes all its serials when it is made, so that no two jobs can ever hold the same one.
CREATE TABLE encode_serials (
  job_id INTEGER NOT NULL REFERENCES encode_jobs,
  position INTEGER NOT NULL,
  identity TEXT NOT NULL UNIQUE,
  epc TEXT NOT NULL,
  -- The serial in a range, or the row in a list.
  number TEXT NOT NULL,
  user_memory TEXT,
  label TEXT,
  state TEXT NOT NULL DEFAULT 'free' CHECK (state IN ('free', 'bound', 'passed', 'void')),
  PRIMARY KEY (job_id, position)
) STRICT, WITHOUT ROWID;
CREATE INDEX encode_serials_by_state ON encode_serials (job_id, state, position);

CREATE TRIGGER encode_serials_counted AFTER UPDATE OF state ON encode_serials BEGIN
  UPDATE encode_jobs SET
    bound = bound + (new.state = 'bound') - (old.state = 'bound'),
    passed = passed + (new.state = 'passed') - (old.state = 'passed'),
    void = void + (new.state = 'void') - (old.state = 'void')
  WHERE id = new.job_id;
END;
CREATE TRIGGER encode_serials_fixed BEFORE UPDATE OF job_id, position, identity, epc ON encode_serials BEGIN
  SELECT RAISE(ABORT, 'A serial never changes');
END;

-- Which tag a serial was given to. A row here keeps its serial from ever being deleted.
CREATE TABLE encode_tags (
  id INTEGER PRIMARY KEY,
  job_id INTEGER NOT NULL,
  position INTEGER NOT NULL,
  tid TEXT NOT NULL,
  tid_is_unique INTEGER NOT NULL,
  state TEXT NOT NULL CHECK (state IN ('bound', 'passed', 'void', 'to-restore', 'restored', 'replaced')),
  -- As the tag was found.
  old_pc INTEGER NOT NULL,
  old_epc TEXT NOT NULL,
  old_user TEXT,
  bound_ms INTEGER NOT NULL,
  passed_ms INTEGER,
  reader TEXT NOT NULL,
  rssi REAL,
  note TEXT,
  FOREIGN KEY (job_id, position) REFERENCES encode_serials
) STRICT;
CREATE UNIQUE INDEX encode_one_tag_a_serial ON encode_tags (job_id, position) WHERE state <> 'replaced';
CREATE UNIQUE INDEX encode_one_job_a_tag ON encode_tags (tid) WHERE tid_is_unique AND state = 'bound';
CREATE UNIQUE INDEX encode_one_serial_a_tag ON encode_tags (tid, job_id)
  WHERE tid_is_unique AND state NOT IN ('restored', 'replaced');
CREATE INDEX encode_tags_by_serial ON encode_tags (job_id, position);
CREATE INDEX encode_tags_by_tid ON encode_tags (tid);
CREATE TRIGGER encode_tags_kept BEFORE DELETE ON encode_tags BEGIN
  SELECT RAISE(ABORT, 'An issued serial stays in the ledger');
END;
CREATE TRIGGER encode_tags_fixed BEFORE UPDATE OF job_id, position, tid ON encode_tags BEGIN
  SELECT RAISE(ABORT, 'A serial stays with its tag');
END;

-- Tags that have not passed: the one about to be written, with what it held, and those that failed.
CREATE TABLE encode_trials (
  job_id INTEGER NOT NULL REFERENCES encode_jobs ON DELETE CASCADE,
  tag_key TEXT NOT NULL,
  tid TEXT,
  epc TEXT NOT NULL,
  at_ms INTEGER NOT NULL,
  cause TEXT,
  PRIMARY KEY (job_id, tag_key)
) STRICT, WITHOUT ROWID;

-- What people decided, and why the job stopped.
CREATE TABLE encode_events (
  id INTEGER PRIMARY KEY,
  job_id INTEGER NOT NULL REFERENCES encode_jobs ON DELETE CASCADE,
  at_ms INTEGER NOT NULL,
  text TEXT NOT NULL
) STRICT;
CREATE INDEX encode_events_by_job ON encode_events (job_id);

-- The latest verify pass.
CREATE TABLE encode_checks (
  job_id INTEGER NOT NULL REFERENCES encode_jobs ON DELETE CASCADE,
  tag_key TEXT NOT NULL,
  position INTEGER,
  tid TEXT,
  epc TEXT NOT NULL,
  result TEXT NOT NULL CHECK (result IN ('right', 'wrong', 'not-locked', 'duplicate', 'stray')),
  PRIMARY KEY (job_id, tag_key)
) STRICT, WITHOUT ROWID;
CREATE INDEX encode_checks_by_serial ON encode_checks (job_id, position);
CREATE INDEX encode_checks_by_result ON encode_checks (job_id, result);

-- A reader's own settings while a job has set others, so that they can be put back after a crash.
CREATE TABLE encode_loans (
  reader_key TEXT PRIMARY KEY,
  settings TEXT NOT NULL
) STRICT;

CREATE TABLE encode_templates (
  name TEXT PRIMARY KEY COLLATE NOCASE,
  spec TEXT NOT NULL
) STRICT;
`;
