-- One table of settings and one of writes, for every lever. Both follow a cell from one domain to another.
-- The next migration, OldRecords, moves the old tables' rows here and drops them.

DROP INDEX unapplied_writes;
ALTER TABLE cells RENAME TO old_cells;
ALTER TABLE writes RENAME TO old_writes;

CREATE TABLE cells (
    id ${serial_key},
    domain TEXT NOT NULL,
    name TEXT NOT NULL,
    slot INTEGER NOT NULL,
    adapter TEXT NOT NULL,
    UNIQUE (domain, name)
);

-- Values are in the lever's unit. The neighbour is empty for a parameter of the cell itself.
CREATE TABLE settings (
    cell_id BIGINT NOT NULL,
    parameter TEXT NOT NULL,
    neighbour TEXT NOT NULL,
    lever TEXT NOT NULL,
    unit TEXT NOT NULL,
    notional BOOLEAN NOT NULL,
    baseline DOUBLE PRECISION NOT NULL,
    value DOUBLE PRECISION NOT NULL,
    tolerance DOUBLE PRECISION NOT NULL,
    fallback DOUBLE PRECISION,
    theirs DOUBLE PRECISION,
    changed_at BIGINT NOT NULL,
    move_cycle BIGINT NOT NULL,
    move_direction INTEGER NOT NULL,
    move_reversals INTEGER NOT NULL,
    PRIMARY KEY (cell_id, parameter, neighbour)
);

-- Every setpoint, recorded before it is sent. The domain and the cycle say who recorded it.
CREATE TABLE writes (
    id ${serial_key},
    cell_id BIGINT NOT NULL,
    parameter TEXT NOT NULL,
    neighbour TEXT NOT NULL,
    domain TEXT NOT NULL,
    cycle BIGINT NOT NULL,
    group_number INTEGER NOT NULL,
    purpose TEXT NOT NULL,
    from_value DOUBLE PRECISION NOT NULL,
    to_value DOUBLE PRECISION NOT NULL,
    status TEXT NOT NULL,
    attempts INTEGER NOT NULL,
    epoch BIGINT NOT NULL,
    intended_at BIGINT NOT NULL,
    deadline BIGINT,
    detail TEXT NOT NULL
);

CREATE INDEX writes_of_cycle ON writes (domain, cycle);
CREATE INDEX writes_of_cell ON writes (cell_id, id);
CREATE INDEX open_writes ON writes (cell_id) WHERE status IN ('INTENDED', 'SENT', 'PENDING');

-- What a cycle planned or proposed, and did not write.
ALTER TABLE frames ADD COLUMN unwritten ${bytes};
