-- What each cell's counters read in each hour of a domain's on and off days.
CREATE TABLE measured_hours (
    domain TEXT NOT NULL,
    -- Names the draw of days, so that a new seed starts a new comparison.
    draw TEXT NOT NULL,
    -- Hours since 1970, on a clock that shows midnight when a day starts.
    hour_number BIGINT NOT NULL,
    is_on BOOLEAN NOT NULL,
    periods INTEGER NOT NULL,
    -- Summed over the periods.
    cells_off_baseline BIGINT NOT NULL,
    content ${bytes} NOT NULL,
    PRIMARY KEY (domain, draw, hour_number)
);
