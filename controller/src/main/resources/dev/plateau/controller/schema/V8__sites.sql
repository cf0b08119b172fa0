-- What whole sites need. The next migration, OldPlaces, fills the cells' positions and drops the table that had them.

ALTER TABLE cells ADD COLUMN site TEXT NOT NULL DEFAULT '';
ALTER TABLE cells ADD COLUMN sector TEXT NOT NULL DEFAULT '';
ALTER TABLE cells ADD COLUMN carrier TEXT NOT NULL DEFAULT '';
ALTER TABLE cells ADD COLUMN east_m DOUBLE PRECISION;
ALTER TABLE cells ADD COLUMN north_m DOUBLE PRECISION;
ALTER TABLE cells ADD COLUMN latitude_deg DOUBLE PRECISION;
ALTER TABLE cells ADD COLUMN longitude_deg DOUBLE PRECISION;
ALTER TABLE cells ADD COLUMN azimuth_deg DOUBLE PRECISION;
-- The least that it has drawn while awake.
ALTER TABLE cells ADD COLUMN idle_watts DOUBLE PRECISION;
CREATE INDEX cells_in_order ON cells (domain, slot);
CREATE INDEX moved_settings ON settings (cell_id) WHERE value <> baseline;

-- A frame holds any levers, one id a line.
ALTER TABLE frames ADD COLUMN levers TEXT NOT NULL DEFAULT 'power';
ALTER TABLE frames ADD COLUMN slot_bytes INTEGER NOT NULL DEFAULT 16;

-- One period for each hour of a weekday and of a weekend day, against which a slow lever's move is judged.
CREATE TABLE like_hours (
    domain TEXT NOT NULL,
    hour INTEGER NOT NULL,
    period_start BIGINT NOT NULL,
    content ${bytes} NOT NULL,
    PRIMARY KEY (domain, hour)
);

-- The last day's periods.
CREATE TABLE energy (
    domain TEXT NOT NULL,
    period_end BIGINT NOT NULL,
    used_kwh DOUBLE PRECISION NOT NULL,
    saved_kwh DOUBLE PRECISION NOT NULL,
    PRIMARY KEY (domain, period_end)
);
