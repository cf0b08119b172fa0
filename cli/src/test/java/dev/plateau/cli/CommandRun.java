package dev.plateau.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What one {@code plateau} command line did, run in this process. */
public record CommandRun(int exitCode, String out, String err) {
    public static CommandRun plateau(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        int exitCode = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new CommandRun(exitCode, out.toString(), err.toString());
    }

    public JsonNode json() {
        try {
            return new ObjectMapper().readValue(out, JsonNode.class);
        } catch (IOException e) {
            throw new AssertionError("standard output is not JSON: " + this, e);
        }
    }
}
