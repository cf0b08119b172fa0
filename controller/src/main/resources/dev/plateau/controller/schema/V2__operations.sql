-- Who paused a domain and why, and how its last restore went.
ALTER TABLE controls ADD COLUMN paused_by TEXT;
ALTER TABLE controls ADD COLUMN paused_at BIGINT;
ALTER TABLE controls ADD COLUMN pause_reason TEXT;
ALTER TABLE controls ADD COLUMN restore_yielded BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE controls ADD COLUMN restore_report ${bytes};

-- What the adapters last showed of a domain's cells, where that is not what the loop left.
CREATE TABLE sightings (
    domain TEXT PRIMARY KEY,
    content ${bytes} NOT NULL
);

-- Events that the webhook has yet to take. A replica claims the oldest while it sends it.
CREATE TABLE outbox (
    id ${serial_key},
    claimed_by TEXT NOT NULL,
    claimed_until BIGINT NOT NULL,
    content ${bytes} NOT NULL
);

-- Freezes, exclusions, events and approved envelopes. Times are on the controller's clock.
CREATE TABLE calendar (
    id ${serial_key},
    domain TEXT NOT NULL,
    ends_at BIGINT NOT NULL,
    ended BOOLEAN NOT NULL,
    content ${bytes} NOT NULL
);
