/** Cases and plans as files. Start at {@link dev.plateau.casefile.CaseReader}. */
@NullMarked
package dev.plateau.casefile;

import org.jspecify.annotations.NullMarked;
