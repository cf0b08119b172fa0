-- The peak predicted at baseline settings, and the configuration in force. Earlier cycles have neither.
ALTER TABLE cycles ADD COLUMN baseline_peak DOUBLE PRECISION;
ALTER TABLE cycles ADD COLUMN config_version TEXT NOT NULL DEFAULT '';
