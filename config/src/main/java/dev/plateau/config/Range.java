package dev.plateau.config;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** The numbers that a key takes. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Range {
    double from();

    double to();

    /** What the word {@code off} stands for; NaN if the key cannot be turned off. */
    double off() default Double.NaN;
}
