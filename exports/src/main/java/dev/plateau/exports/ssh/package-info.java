/** SSH connections, shared by NETCONF and SFTP. Internal to the O1 adapter. */
@NullMarked
package dev.plateau.exports.ssh;

import org.jspecify.annotations.NullMarked;
