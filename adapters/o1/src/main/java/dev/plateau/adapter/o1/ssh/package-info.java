/** SSH connections, shared by NETCONF and SFTP. Internal to the O1 adapter. */
@NullMarked
package dev.plateau.adapter.o1.ssh;

import org.jspecify.annotations.NullMarked;
