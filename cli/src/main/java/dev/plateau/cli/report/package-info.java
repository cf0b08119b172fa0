/** Reports: single HTML pages that fetch nothing. */
@NullMarked
package dev.plateau.cli.report;

import org.jspecify.annotations.NullMarked;
