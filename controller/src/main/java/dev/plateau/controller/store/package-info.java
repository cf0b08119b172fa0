/** Baselines, intents, results, reasons and leases, in SQLite or PostgreSQL. */
@NullMarked
package dev.plateau.controller.store;

import org.jspecify.annotations.NullMarked;
