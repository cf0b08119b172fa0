/** Where exported files come from: a folder, or an SFTP server. Files there are never changed. Internal to the O1 adapter. */
@NullMarked
package dev.plateau.adapter.o1.source;

import org.jspecify.annotations.NullMarked;
