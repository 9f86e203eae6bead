export const PROFILES = `
CREATE TABLE reader_sites (
  reader_key TEXT PRIMARY KEY,
  -- JSON: the country, and each antenna's gain and cable loss.
  site TEXT NOT NULL,
  -- As last read from the reader.
  regulation INTEGER
) STRICT;

-- What a reader has refused or rounded. New firmware starts afresh.
CREATE TABLE reader_lessons (
  reader_key TEXT PRIMARY KEY,
  firmware TEXT NOT NULL,
  lessons TEXT NOT NULL
) STRICT;

CREATE TABLE profiles (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE COLLATE NOCASE,
  -- JSON, as in an exported file, without the name.
  contents TEXT NOT NULL
) STRICT;
`;
