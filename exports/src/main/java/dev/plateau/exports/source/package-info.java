/** Trees of exported files, on this machine or over SFTP. */
@NullMarked
package dev.plateau.exports.source;

import org.jspecify.annotations.NullMarked;
