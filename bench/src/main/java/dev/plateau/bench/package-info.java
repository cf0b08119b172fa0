/** What benchmarks and campaigns share. */
@NullMarked
package dev.plateau.bench;

import org.jspecify.annotations.NullMarked;
