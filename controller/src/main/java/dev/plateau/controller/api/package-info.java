/** One record for each result that a controller shows. {@link ApiJson} spells them, and openapi.yaml describes them. */
@NullMarked
package dev.plateau.controller.api;

import org.jspecify.annotations.NullMarked;
