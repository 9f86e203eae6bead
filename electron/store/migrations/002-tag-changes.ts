export const TAG_CHANGES = `
CREATE TABLE tag_changes (
  id INTEGER PRIMARY KEY,
  at_ms INTEGER NOT NULL,
  reader TEXT NOT NULL,
  tid TEXT NOT NULL,
  epc TEXT NOT NULL,
  what TEXT NOT NULL,
  value_before TEXT NOT NULL,
  value_wanted TEXT NOT NULL,
  value_after TEXT NOT NULL,
  outcome TEXT NOT NULL CHECK (outcome IN ('verified', 'unchanged', 'unknown')),
  note TEXT NOT NULL
) STRICT;

-- What it takes to finish or undo a write, for as long as its outcome is unknown.
CREATE TABLE unfinished_writes (
  change_id INTEGER PRIMARY KEY REFERENCES tag_changes (id) ON DELETE CASCADE,
  tid TEXT NOT NULL,
  bank TEXT NOT NULL CHECK (bank IN ('epc', 'tid', 'user')),
  word INTEGER NOT NULL,
  old_words TEXT NOT NULL,
  new_words TEXT NOT NULL
) STRICT;
CREATE INDEX unfinished_writes_by_tid ON unfinished_writes (tid);

-- Only added to: after a write that ended unknown, the tag may hold any of them.
CREATE TABLE tag_passwords (
  id INTEGER PRIMARY KEY,
  tid TEXT NOT NULL,
  kind TEXT NOT NULL CHECK (kind IN ('access', 'kill')),
  sealed TEXT NOT NULL,
  saved_at_ms INTEGER NOT NULL,
  seen_on_tag_at_ms INTEGER
) STRICT;
CREATE INDEX tag_passwords_by_tid ON tag_passwords (tid);
`;
