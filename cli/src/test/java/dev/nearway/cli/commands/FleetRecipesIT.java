package dev.nearway.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Runs the commands of docs/fleet.md, and requires the output that it shows. */
@Timeout(120)
class FleetRecipesIT {
    private static final Path ROOT = Path.of("..");
    private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ (.*)\\n((?:\\{.*\\n)+)");
    private static final Pattern REPLAY = Pattern.compile("\\./nearway (.*) \\| grep (-v )?(\\w+) \\| sort");

    @Test
    void theRecipesPrintWhatTheManualShows() throws IOException {
        List<MatchResult> commands = COMMAND.matcher(Files.readString(ROOT.resolve("docs/fleet.md")))
                .results()
                .toList();

        assertThat(commands).hasSize(4);
        for (MatchResult shown : commands) {
            assertThat(run(shown.group(1)))
                    .as(shown.group(1))
                    .isEqualTo(shown.group(2).lines().toList());
        }
    }

    private static List<String> run(String command) throws IOException {
        Matcher replay = REPLAY.matcher(command);
        if (!replay.matches()) {
            return Files.readAllLines(ROOT.resolve(command.replaceFirst("^cat ", "")));
        }
        return new Invocation(Invocation.options(replay.group(1).replace("examples/", "../examples/")))
                .endsWith(0).lines().stream()
                        .filter(line -> line.contains(replay.group(3)) == (replay.group(2) == null))
                        .sorted()
                        .toList();
    }
}
