/** The daily commands, which are clients of a running controller's HTTP API. */
@NullMarked
package dev.plateau.cli.operate;

import org.jspecify.annotations.NullMarked;
