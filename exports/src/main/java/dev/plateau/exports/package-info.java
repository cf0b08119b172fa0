/** Reads an operator's exports, and turns them into a case: see {@link dev.plateau.exports.CaseImport}. */
@NullMarked
package dev.plateau.exports;

import org.jspecify.annotations.NullMarked;
