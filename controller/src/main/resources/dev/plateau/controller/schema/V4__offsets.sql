-- Each cell's handover offset, and the baseline of every relation that the controller has changed.
CREATE TABLE offsets (
    domain TEXT PRIMARY KEY,
    moving BOOLEAN NOT NULL,
    content ${bytes} NOT NULL
);

-- Every relation's setpoint, recorded before it is sent. Offsets are dB.
CREATE TABLE offset_writes (
    domain TEXT NOT NULL,
    cycle BIGINT NOT NULL,
    cell TEXT NOT NULL,
    neighbour TEXT NOT NULL,
    purpose TEXT NOT NULL,
    from_db INTEGER NOT NULL,
    to_db INTEGER NOT NULL,
    status TEXT NOT NULL,
    PRIMARY KEY (domain, cycle, cell, neighbour)
);
