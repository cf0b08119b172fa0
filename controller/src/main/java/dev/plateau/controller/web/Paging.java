package dev.plateau.controller.web;

import dev.plateau.controller.operate.Page;
import io.javalin.http.Context;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Answers with the page that a request's {@code limit} and {@code cursor} ask for. */
final class Paging {
    private static final int DEFAULT_LIMIT = 100;

    private Paging() {}

    record Answer(List<?> items, String nextCursor) {}

    /** One of the store's paged reads. */
    interface Source<T> {
        Page<T> fetch(long cursor, int limit);
    }

    /** Of a history, newest first. The cursor is a key, so what is added meanwhile shifts nothing. */
    static <T> Answer history(Context request, Source<T> source, Function<T, ?> document) {
        return page(source.fetch(cursor(request, Page.NEWEST), limit(request)), document);
    }

    /** Of a list that the store reads in pages, in an order that never changes. */
    static <T> Answer ascending(Context request, Source<T> source, Function<T, ?> document) {
        return page(source.fetch(cursor(request, 0), limit(request)), document);
    }

    /** Of a list whose order never changes. */
    static <T> Answer list(Context request, List<T> all, Function<T, ?> document) {
        int from = (int) Math.min(cursor(request, 0), all.size());
        int to = Math.min(from + limit(request), all.size());
        return page(new Page<>(all.subList(from, to), to < all.size() ? Long.valueOf(to) : null), document);
    }

    private static <T> Answer page(Page<T> page, Function<T, ?> document) {
        return new Answer(page.items().stream().map(document).toList(), Objects.toString(page.next(), ""));
    }

    private static long cursor(Context request, long first) {
        String given = request.queryParam("cursor");
        if (given != null && !given.matches("\\d{1,18}")) {
            throw HttpProblem.badRequest("cursor must be the next_cursor of an earlier page");
        }
        return given == null ? first : Long.parseLong(given);
    }

    private static int limit(Context request) {
        String given = request.queryParam("limit");
        int limit = given == null ? DEFAULT_LIMIT : given.matches("\\d{1,9}") ? Integer.parseInt(given) : 0;
        if (limit < 1 || limit > Page.MAX_ITEMS) {
            throw HttpProblem.badRequest("limit must be a whole number from 1 to " + Page.MAX_ITEMS);
        }
        return limit;
    }
}
