/**
 * The kit for writing an adapter: implement {@link dev.plateau.adapter.sdk.Ran} and hand it to
 * {@link dev.plateau.adapter.sdk.AdapterServer}.
 */
@NullMarked
package dev.plateau.adapter.sdk;

import org.jspecify.annotations.NullMarked;
