/** Reads delimited text as people and spreadsheets save it, and writes it safely. Knows nothing of radio. */
@NullMarked
package dev.plateau.casefile.table;

import org.jspecify.annotations.NullMarked;
