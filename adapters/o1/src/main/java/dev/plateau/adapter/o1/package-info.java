/** The adapter for networks with a 3GPP O1 interface: see {@link dev.plateau.adapter.o1.O1Adapter}. */
@NullMarked
package dev.plateau.adapter.o1;

import org.jspecify.annotations.NullMarked;
