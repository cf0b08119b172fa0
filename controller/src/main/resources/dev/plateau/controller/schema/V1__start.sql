-- One schema for SQLite and PostgreSQL. Times are milliseconds since 1970; powers are dBm.

-- Replicas that are alive, so that each knows its share of the domains.
CREATE TABLE replicas (
    holder TEXT PRIMARY KEY,
    expires_at BIGINT NOT NULL
);

CREATE TABLE leases (
    domain TEXT PRIMARY KEY,
    holder TEXT NOT NULL,
    epoch BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);

-- What operators asked of a domain. Any replica changes it.
CREATE TABLE controls (
    domain TEXT PRIMARY KEY,
    configured_mode TEXT NOT NULL,
    mode TEXT NOT NULL,
    paused BOOLEAN NOT NULL,
    restoration TEXT NOT NULL
);

-- What the loop carries from one cycle to the next. Only the lease's holder changes it.
CREATE TABLE progress (
    domain TEXT PRIMARY KEY,
    content ${bytes} NOT NULL
);

CREATE TABLE memories (
    domain TEXT PRIMARY KEY,
    content ${bytes} NOT NULL
);

CREATE TABLE cells (
    domain TEXT NOT NULL,
    name TEXT NOT NULL,
    slot INTEGER NOT NULL,
    adapter TEXT NOT NULL,
    baseline_dbm DOUBLE PRECISION NOT NULL,
    power_dbm DOUBLE PRECISION NOT NULL,
    tolerance_db DOUBLE PRECISION NOT NULL,
    yielded BOOLEAN NOT NULL,
    changed_at BIGINT NOT NULL,
    move_cycle BIGINT NOT NULL,
    move_purpose TEXT NOT NULL,
    move_direction INTEGER NOT NULL,
    move_reversals INTEGER NOT NULL,
    PRIMARY KEY (domain, name)
);

-- Where a domain's cells are, for maps.
CREATE TABLE places (
    domain TEXT PRIMARY KEY,
    content ${bytes} NOT NULL
);

CREATE TABLE holds (
    domain TEXT NOT NULL,
    cell TEXT NOT NULL,
    kind TEXT NOT NULL,
    reason TEXT NOT NULL,
    actor TEXT NOT NULL,
    since BIGINT NOT NULL,
    expires_at BIGINT,
    PRIMARY KEY (domain, cell, kind)
);

CREATE TABLE cycles (
    domain TEXT NOT NULL,
    number BIGINT NOT NULL,
    recorded_at BIGINT NOT NULL,
    period_start BIGINT,
    period_end BIGINT,
    mode TEXT NOT NULL,
    result TEXT NOT NULL,
    reason TEXT NOT NULL,
    measured_peak DOUBLE PRECISION,
    predicted_peak DOUBLE PRECISION,
    changes INTEGER NOT NULL,
    rejected_values BIGINT NOT NULL,
    duration_ms BIGINT NOT NULL,
    rulings ${bytes} NOT NULL,
    PRIMARY KEY (domain, number)
);

-- Four numbers for each cell of a cycle, at the cell's slot.
CREATE TABLE frames (
    domain TEXT NOT NULL,
    cycle BIGINT NOT NULL,
    content ${bytes} NOT NULL,
    PRIMARY KEY (domain, cycle)
);

-- Every setpoint, recorded before it is sent.
CREATE TABLE writes (
    domain TEXT NOT NULL,
    cycle BIGINT NOT NULL,
    cell TEXT NOT NULL,
    purpose TEXT NOT NULL,
    from_dbm DOUBLE PRECISION NOT NULL,
    to_dbm DOUBLE PRECISION NOT NULL,
    status TEXT NOT NULL,
    attempts INTEGER NOT NULL,
    epoch BIGINT NOT NULL,
    intended_at BIGINT NOT NULL,
    deadline BIGINT,
    detail TEXT NOT NULL,
    PRIMARY KEY (domain, cycle, cell)
);

CREATE INDEX unapplied_writes ON writes (domain, status) WHERE status <> 'APPLIED';

CREATE TABLE proposals (
    domain TEXT NOT NULL,
    cycle BIGINT NOT NULL,
    created_at BIGINT NOT NULL,
    status TEXT NOT NULL,
    actor TEXT,
    detail TEXT NOT NULL,
    peak_before DOUBLE PRECISION NOT NULL,
    peak_after DOUBLE PRECISION NOT NULL,
    changes ${bytes} NOT NULL,
    PRIMARY KEY (domain, cycle)
);

-- All that a cycle's decision depended on. Part 0 is written last, and marks the set as whole.
CREATE TABLE replay_parts (
    domain TEXT NOT NULL,
    cycle BIGINT NOT NULL,
    part INTEGER NOT NULL,
    size BIGINT NOT NULL,
    content ${bytes} NOT NULL,
    PRIMARY KEY (domain, cycle, part)
);

CREATE TABLE audit (
    id ${serial_key},
    recorded_at BIGINT NOT NULL,
    actor TEXT NOT NULL,
    domain TEXT NOT NULL,
    action TEXT NOT NULL,
    cell TEXT,
    detail TEXT NOT NULL
);
