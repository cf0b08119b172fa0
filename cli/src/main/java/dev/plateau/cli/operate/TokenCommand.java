package dev.plateau.cli.operate;

import dev.plateau.cli.ExitCode;
import dev.plateau.cli.Words;
import dev.plateau.controller.web.Role;
import dev.plateau.controller.web.Tokens;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "token",
        description = "Prints a new access token, and on standard error the lines that make a controller accept it.")
public final class TokenCommand implements Callable<Integer> {
    @Parameters(paramLabel = "NAME", description = "Its holder, as the audit record will give them.")
    private String name = "";

    @Option(
            names = "--role",
            paramLabel = "ROLE",
            description = "viewer (the default) reads; planner also runs planning jobs; operator does all.")
    private Role role = Role.VIEWER;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        Tokens.checkName(name);
        String token = Tokens.generate();
        spec.commandLine().getOut().println(token);
        spec.commandLine().getErr().print("""
                # The token is stored nowhere. Add its digest to the configuration, which a running controller then reads.
                http:
                  tokens:
                    %s: {role: %s, sha256: %s}
                """.formatted(name, Words.of(role), Tokens.digest(token)));
        return ExitCode.OK;
    }
}
