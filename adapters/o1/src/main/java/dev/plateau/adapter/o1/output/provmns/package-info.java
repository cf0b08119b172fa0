/** 3GPP's provisioning service over HTTPS (TS 28.532 and TS 32.158). Internal to the O1 adapter. */
@NullMarked
package dev.plateau.adapter.o1.output.provmns;

import org.jspecify.annotations.NullMarked;
