/** What people can see of the domains, and do to them, from any replica. */
@NullMarked
package dev.plateau.controller.operate;

import org.jspecify.annotations.NullMarked;
