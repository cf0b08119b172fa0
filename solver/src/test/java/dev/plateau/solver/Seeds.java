package dev.plateau.solver;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs a test on three networks of each kind, or on as many seeds as the property {@code plateau.seeds} says. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@MethodSource("dev.plateau.solver.Seeds$Source#seeds")
@interface Seeds {
    final class Source {
        private Source() {}

        static IntStream seeds() {
            return IntStream.range(0, Integer.getInteger("plateau.seeds", 3 * PlainNetwork.Kind.values().length));
        }
    }
}
