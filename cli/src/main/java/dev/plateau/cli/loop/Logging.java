package dev.plateau.cli.loop;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import dev.plateau.cli.Json;
import dev.plateau.controller.config.Config;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the configuration's {@code logging} section on top of logback.xml. */
public final class Logging {
    private static final ch.qos.logback.classic.Logger OURS = context().getLogger("dev.plateau");
    private static final @Nullable Level USUAL_LEVEL = OURS.getLevel();
    private static final @Nullable Encoder<ILoggingEvent> TEXT =
            stderr().map(OutputStreamAppender::getEncoder).orElse(null);

    private enum Format {
        TEXT,
        JSON
    }

    private enum Threshold {
        DEBUG,
        INFO,
        WARN,
        ERROR
    }

    private Logging() {}

    private record Keys(Format format, @Nullable Threshold level) {}

    /** Checks the section, and returns the action that applies it. */
    public static Runnable prepare(Config config) {
        Keys keys = config.section("logging", Keys.class, read -> read);
        return () -> {
            OURS.setLevel(
                    keys.level() == null
                            ? USUAL_LEVEL
                            : Level.toLevel(keys.level().name()));
            stderr().ifPresent(appender -> appender.setEncoder(keys.format() == Format.JSON ? json() : TEXT));
        };
    }

    private static LoggerContext context() {
        return (LoggerContext) LoggerFactory.getILoggerFactory();
    }

    private static Optional<OutputStreamAppender<ILoggingEvent>> stderr() {
        return context().getLogger(Logger.ROOT_LOGGER_NAME).getAppender("stderr")
                        instanceof OutputStreamAppender<ILoggingEvent> appender
                ? Optional.of(appender)
                : Optional.empty();
    }

    private static Encoder<ILoggingEvent> json() {
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setCharset(StandardCharsets.UTF_8);
        encoder.setLayout(new JsonLines());
        return encoder;
    }

    private static final class JsonLines extends LayoutBase<ILoggingEvent> {
        @Override
        public String doLayout(ILoggingEvent event) {
            Map<String, Object> line = new LinkedHashMap<>();
            line.put("time", event.getInstant());
            line.put("level", event.getLevel().toString());
            line.put("logger", event.getLoggerName());
            line.put("thread", event.getThreadName());
            line.put("message", event.getFormattedMessage());
            IThrowableProxy failure = event.getThrowableProxy();
            if (failure != null) {
                line.put("exception", ThrowableProxyUtil.asString(failure));
            }
            return Json.of(line) + "\n";
        }
    }
}
