export const EPC_WRITES = `
-- Each placeholder that was sent, and the EPC that it was to replace. A neighbour that caught it held the same.
CREATE TABLE placeholders (
  id INTEGER PRIMARY KEY,
  epc TEXT NOT NULL,
  tid TEXT NOT NULL,
  old_pc INTEGER NOT NULL,
  old_epc TEXT NOT NULL,
  at_ms INTEGER NOT NULL
) STRICT;
CREATE INDEX placeholders_by_epc ON placeholders (epc);
CREATE INDEX placeholders_by_tid ON placeholders (tid);

-- The EPCs written other than as a job's serial. One is taken until its tag is known to hold another.
CREATE TABLE written_epcs (
  id INTEGER PRIMARY KEY,
  -- Empty until the program has worked it out, for the rows that this migration adds.
  identity TEXT NOT NULL,
  epc TEXT NOT NULL,
  tid TEXT NOT NULL,
  at_ms INTEGER NOT NULL,
  -- The built-in demo reader whose tag it is, which lasts only as long as that reader.
  demo_reader TEXT,
  released_ms INTEGER
) STRICT;
CREATE INDEX written_epcs_taken ON written_epcs (identity) WHERE released_ms IS NULL;
CREATE INDEX written_epcs_by_tid ON written_epcs (tid) WHERE released_ms IS NULL;

CREATE INDEX tag_changes_by_tid ON tag_changes (tid);

INSERT INTO written_epcs (identity, epc, tid, at_ms)
  SELECT '', value_wanted, tid, at_ms FROM tag_changes c
  WHERE what IN ('Change the EPC', 'Finish: Change the EPC', 'Undo: Change the EPC')
    AND outcome <> 'unchanged' AND reader NOT LIKE 'Demo %'
    AND NOT EXISTS (
      SELECT 1 FROM tag_changes later
      WHERE later.id > c.id AND later.tid = c.tid AND later.epc = c.value_wanted AND later.outcome = 'verified'
        AND (later.what = 'Kill' OR later.what = 'Change the EPC' AND later.value_wanted <> c.value_wanted));

CREATE TRIGGER encode_serials_not_written BEFORE INSERT ON encode_serials
WHEN EXISTS (SELECT 1 FROM written_epcs WHERE identity = new.identity AND released_ms IS NULL) BEGIN
  SELECT RAISE(ABORT, 'That EPC is already on a tag');
END;

-- The placeholder by which a chip without a serial number is known until it has its EPC.
ALTER TABLE encode_tags ADD COLUMN placeholder TEXT;
-- Set when a tag is changed after it passed, until a verify pass has looked at it again.
ALTER TABLE encode_tags ADD COLUMN changed_ms INTEGER;
CREATE INDEX encode_tags_changed ON encode_tags (job_id) WHERE changed_ms IS NOT NULL;

-- For chips that refuse the job's lock and may take only the all-or-nothing one.
ALTER TABLE encode_jobs ADD COLUMN full_lock TEXT CHECK (full_lock IN ('offered', 'confirmed'));
-- A practice copy of that job, for demo labels. Its serials have identities of their own, and it can be deleted.
ALTER TABLE encode_jobs ADD COLUMN practice_of INTEGER;
DROP TRIGGER encode_tags_kept;
CREATE TRIGGER encode_tags_kept BEFORE DELETE ON encode_tags
WHEN (SELECT practice_of FROM encode_jobs WHERE id = old.job_id) IS NULL BEGIN
  SELECT RAISE(ABORT, 'An issued serial stays in the ledger');
END;

-- The same table with one more result, which SQLite allows only by making it anew.
ALTER TABLE encode_checks RENAME TO encode_checks_old;
CREATE TABLE encode_checks (
  job_id INTEGER NOT NULL REFERENCES encode_jobs ON DELETE CASCADE,
  tag_key TEXT NOT NULL,
  position INTEGER,
  tid TEXT,
  epc TEXT NOT NULL,
  result TEXT NOT NULL CHECK (result IN ('right', 'wrong', 'not-locked', 'duplicate', 'stray', 'unreadable')),
  PRIMARY KEY (job_id, tag_key)
) STRICT, WITHOUT ROWID;
INSERT INTO encode_checks SELECT job_id, tag_key, position, tid, epc, result FROM encode_checks_old;
DROP TABLE encode_checks_old;
CREATE INDEX encode_checks_by_serial ON encode_checks (job_id, position);
CREATE INDEX encode_checks_by_result ON encode_checks (job_id, result);
CREATE INDEX encode_tags_by_pass_time ON encode_tags (job_id, passed_ms) WHERE state = 'passed';

-- The verify passes before the latest. Counts and findings are JSON.
CREATE TABLE encode_earlier_passes (
  id INTEGER PRIMARY KEY,
  job_id INTEGER NOT NULL REFERENCES encode_jobs ON DELETE CASCADE,
  began_ms INTEGER NOT NULL,
  counts TEXT NOT NULL,
  findings TEXT NOT NULL
) STRICT;
CREATE INDEX encode_earlier_passes_by_job ON encode_earlier_passes (job_id);
`;
