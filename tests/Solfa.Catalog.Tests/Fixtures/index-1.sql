-- An index of schema version 1, as users have them on disk. Never edit it: a new version gets a new file.
PRAGMA application_id = 1399811174;
PRAGMA user_version = 1;
CREATE TABLE models (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL UNIQUE
) STRICT;
CREATE TABLE tracks (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    path TEXT NOT NULL UNIQUE,
    volume TEXT NOT NULL,
    size INTEGER NOT NULL,
    modified INTEGER NOT NULL,
    hash TEXT,
    model INTEGER NOT NULL REFERENCES models,
    duration REAL,
    genre TEXT,
    genre_probability REAL,
    key TEXT,
    tempo REAL,
    warning TEXT,
    error TEXT
) STRICT;
CREATE INDEX tracks_by_hash ON tracks (hash);
CREATE TABLE vectors (
    id INTEGER PRIMARY KEY REFERENCES tracks ON DELETE CASCADE,
    model INTEGER NOT NULL,
    vector BLOB NOT NULL
) STRICT;
INSERT INTO models VALUES (1, 'r0-0000000000000000');
INSERT INTO tracks VALUES
    (1, '/music/Café/봄.flac', '/', 9000, 1700000000000000, 'a1', 1, 201.5, 'jazz', 0.9, 'F# major', 96.5, NULL, NULL),
    (2, '/music/Loud 100%.mp3', '/', 9000, 1700000000000000, 'a2', 1, 180, 'rock-pop', 0.8, 'A minor', 128, 'It is cut off.', NULL),
    (3, '/music/It''s late.mp3', '/', 9000, 1700000000000000, 'a3', 1, 60, 'jazz', 0.5, 'A minor', 140, NULL, NULL),
    (4, '/music/silence.wav', '/', 9000, 1700000000000000, 'a4', 1, 4, NULL, NULL, NULL, NULL, NULL, NULL),
    (5, '/music/broken.mp3', '/', 12, 1700000000000000, 'a5', 1, NULL, NULL, NULL, NULL, NULL, NULL, 'It is not audio.'),
    (6, '/music/=1+1' || char(10) || 'x' || char(27) || '.mp3', '/', 9000, 1700000000000000, 'a6', 1, 9, 'hiphop', 0.7, 'C major', 90, NULL, NULL);
INSERT INTO vectors VALUES (1, 1, x'0000803f000000c0');
