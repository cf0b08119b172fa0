/** Converts between a cell's power in dBm and the parameter that the equipment has. Internal to the O1 adapter. */
@NullMarked
package dev.plateau.adapter.o1.knob;

import org.jspecify.annotations.NullMarked;
