/** Results for people: text for a terminal, and single HTML pages that fetch nothing. */
@NullMarked
package dev.plateau.cli.report;

import org.jspecify.annotations.NullMarked;
