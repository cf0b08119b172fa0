/** What a third party implements to extend Plateau. Start at {@link dev.plateau.plugin.Plugin}. */
@NullMarked
package dev.plateau.plugin;

import org.jspecify.annotations.NullMarked;
