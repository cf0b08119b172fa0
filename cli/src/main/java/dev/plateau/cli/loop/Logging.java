package dev.plateau.cli.loop;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import dev.plateau.cli.Json;
import dev.plateau.controller.config.Config;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the configuration's {@code logging} section on top of logback.xml. */
final class Logging {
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

    static void configure(Config config) {
        Keys keys = config.section("logging", Keys.class, read -> read);
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        if (keys.level() != null) {
            context.getLogger("dev.plateau").setLevel(Level.toLevel(keys.level().name()));
        }
        if (keys.format() == Format.JSON
                && context.getLogger(Logger.ROOT_LOGGER_NAME).getAppender("stderr")
                        instanceof OutputStreamAppender<ILoggingEvent> appender) {
            LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
            encoder.setCharset(StandardCharsets.UTF_8);
            encoder.setLayout(new JsonLines());
            appender.setEncoder(encoder);
        }
    }

    private static final class JsonLines extends LayoutBase<ILoggingEvent> {
        @Override
        public String doLayout(ILoggingEvent event) {
            Json line = new Json()
                    .put("time", event.getInstant())
                    .put("level", event.getLevel())
                    .put("logger", event.getLoggerName())
                    .put("thread", event.getThreadName())
                    .put("message", event.getFormattedMessage());
            IThrowableProxy failure = event.getThrowableProxy();
            if (failure != null) {
                line.put("exception", ThrowableProxyUtil.asString(failure));
            }
            return line + "\n";
        }
    }
}
