/** Judges an adapter, written in any language, against the contract. Start at {@link Conformance}. */
@NullMarked
package dev.plateau.adapter.conformance;

import org.jspecify.annotations.NullMarked;
