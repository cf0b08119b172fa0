package dev.plateau.cli.operate;

import dev.plateau.cli.CommandException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The times and the reason of a calendar entry. A time without a zone is in this machine's. */
final class EntryOptions {
    private static final DateTimeFormatter SHOWN = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm xxx", Locale.ROOT);

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "Such as '2026-03-14 22:00', 2026-03-14 or 2026-03-14T22:00Z. Default: now.")
    private @Nullable String from;

    @Option(names = "--until", paramLabel = "TIME", description = "As --from. A date alone includes that day.")
    private @Nullable String until;

    @Option(names = "--for", paramLabel = "LENGTH", description = "In place of --until, such as 6h or 7d.")
    private @Nullable String duration;

    @Option(
            names = "--reason",
            required = true,
            paramLabel = "TEXT",
            description = "Why, for the dashboard and the audit record.")
    private String reason = "";

    static String local(String time) {
        return SHOWN.format(Instant.parse(time).atZone(ZoneId.systemDefault()));
    }

    Map<String, @Nullable Object> addTo(Map<String, @Nullable Object> body) {
        if ((until == null) == (duration == null)) {
            throw new CommandException("give either --until or --for");
        }
        body.put("from", from == null ? null : parse("--from", from, 0));
        body.put("until", until == null ? null : parse("--until", until, 1));
        body.put("duration", duration);
        body.put("reason", reason);
        return body;
    }

    private static String parse(String flag, String written, int daysAfterADate) {
        String text =
                written.strip().toUpperCase(Locale.ROOT).replaceFirst(" +", "T").replace(" ", "");
        ZoneId zone = ZoneId.systemDefault();
        try {
            if (!text.contains("T")) {
                return LocalDate.parse(text)
                        .plusDays(daysAfterADate)
                        .atStartOfDay(zone)
                        .toInstant()
                        .toString();
            }
            TemporalAccessor time =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(text, ZonedDateTime::from, LocalDateTime::from);
            return Instant.from(time instanceof LocalDateTime local ? local.atZone(zone) : time)
                    .toString();
        } catch (DateTimeParseException e) {
            throw new CommandException(
                    flag + " must be a time such as '2026-03-14 22:00', 2026-03-14 or 2026-03-14T22:00Z, not \""
                            + ApiCommand.printable(written) + "\"");
        }
    }
}
