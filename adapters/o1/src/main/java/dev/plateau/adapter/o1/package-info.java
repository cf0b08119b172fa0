/**
 * The adapter for networks with a 3GPP O1 interface: files in, NETCONF or ProvMnS out. Its public face is
 * {@link dev.plateau.adapter.o1.O1Adapter} and {@link dev.plateau.adapter.o1.CaseImport}; the packages below this one
 * are internal.
 */
@NullMarked
package dev.plateau.adapter.o1;

import org.jspecify.annotations.NullMarked;
