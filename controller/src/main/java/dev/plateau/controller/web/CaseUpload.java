package dev.plateau.controller.web;

import dev.plateau.controller.jobs.SolveProgram;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;

/** A form that holds a case's files, and options to plan it with. The files go straight to disk. */
final class CaseUpload {
    private static final int MAX_PARTS = 100;
    private static final int MAX_OPTION_BYTES = 1024;
    private static final Pattern ENDING = Pattern.compile("(?i)\\.[a-z]+(\\.gz)?$");

    private final Context request;
    private final int maxMegabytes;

    /** Refuses what the headers already rule out. */
    CaseUpload(Context request, int maxMegabytes) {
        this.request = request;
        this.maxMegabytes = maxMegabytes;
        if (!request.isMultipartFormData()) {
            throw new HttpProblem(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "send the case as multipart/form-data, as curl -F file=@cells.csv -F file=@samples.csv does");
        }
        if (request.req().getContentLengthLong() > maxBytes()) {
            throw tooLarge();
        }
    }

    /** Saves the files in this folder, and returns the options. */
    List<SolveProgram.Option> receive(Path folder) throws IOException {
        Collection<Part> parts = parts(folder);
        if (parts.size() > MAX_PARTS) {
            throw HttpProblem.badRequest("the form has over " + MAX_PARTS + " parts");
        }
        List<SolveProgram.Option> options = new ArrayList<>();
        for (Part part : parts) {
            String field = String.valueOf(part.getName());
            if (field.contains(".") || part.getSubmittedFileName() != null) {
                part.write(place(folder, nameOf(field, part.getSubmittedFileName()))
                        .toString());
            } else if (part.getSize() > MAX_OPTION_BYTES) {
                throw HttpProblem.badRequest("an option's value is at most " + MAX_OPTION_BYTES + " bytes");
            } else {
                try (InputStream value = part.getInputStream()) {
                    options.add(
                            new SolveProgram.Option(field, new String(value.readAllBytes(), StandardCharsets.UTF_8)));
                }
                part.delete();
            }
        }
        if (options.size() == parts.size()) {
            throw HttpProblem.badRequest("the form has no file; a case needs cells.csv and samples.csv");
        }
        return options;
    }

    private Collection<Part> parts(Path folder) throws IOException {
        request.req()
                .setAttribute(
                        ServletContextRequest.MULTIPART_CONFIG_ELEMENT,
                        new MultipartConfigElement(folder.toString(), maxBytes(), maxBytes(), MAX_OPTION_BYTES));
        try {
            return request.req().getParts();
        } catch (ServletException | IOException | RuntimeException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                String message = String.valueOf(cause.getMessage());
                if (message.matches("max (length|file size) exceeded.*")) {
                    throw tooLarge();
                } else if (cause instanceof FileSystemException || message.equals("No space left on device")) {
                    throw new IOException(message, e);
                }
            }
            throw HttpProblem.badRequest("the form is malformed, or was cut short");
        }
    }

    /** A field that names a table, or a file, says what its content is, whatever the sender's file was called. */
    private static String nameOf(String field, String submitted) {
        if (SolveProgram.TABLES.contains(field.toLowerCase(Locale.ROOT))) {
            Matcher ending = ENDING.matcher(submitted);
            return field + (ending.find() ? ending.group() : ".csv");
        }
        return field.contains(".") ? field : submitted;
    }

    private static Path place(Path folder, String given) {
        String name = given.replaceFirst("(?s).*[/\\\\]", "");
        if (!name.matches("\\w[\\w.-]{0,63}")) {
            throw HttpProblem.badRequest("name each file as a case's folder does, such as cells.csv or samples.csv.gz");
        }
        if (Files.exists(folder.resolve(name))) {
            throw HttpProblem.badRequest("the form has two files named " + name);
        }
        return folder.resolve(name);
    }

    private long maxBytes() {
        return (long) maxMegabytes << 20;
    }

    private HttpProblem tooLarge() {
        return new HttpProblem(
                HttpStatus.CONTENT_TOO_LARGE,
                "a case is at most " + maxMegabytes + " MiB (planning.max_case_megabytes); gzip its files");
    }
}
