/** Reads the YAML files of the controller and the adapters into records. Start at {@link YamlSection}. */
@NullMarked
package dev.plateau.config;

import org.jspecify.annotations.NullMarked;
