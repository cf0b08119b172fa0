/** NETCONF over SSH (RFC 6241 and RFC 6242). Internal to the O1 adapter. */
@NullMarked
package dev.plateau.adapter.o1.output.netconf;

import org.jspecify.annotations.NullMarked;
