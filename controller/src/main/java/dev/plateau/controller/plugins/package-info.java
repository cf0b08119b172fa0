/** Runs a domain's plug-ins within their time limit, and keeps their answers for replay. */
@NullMarked
package dev.plateau.controller.plugins;

import org.jspecify.annotations.NullMarked;
