package dev.nearway.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.nearway.cli.Nearway;
import dev.nearway.cli.process.StopSignal;
import dev.nearway.cli.process.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the manual names must be there. {@code TutorialIT} and {@code RecipesIT} run its commands. */
class ManualTest {
    static List<Path> pages() throws IOException {
        try (Stream<Path> root = Files.list(Shipped.CHECKOUT);
                Stream<Path> docs = Files.list(Shipped.CHECKOUT.resolve("docs"))) {
            return Stream.concat(root, docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        for (String link : matches("\\]\\((?!https?:)([^)]+)\\)", page)) {
            String[] parts = link.split("#", -1);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).as("%s in %s", link, page).exists();
            if (parts.length > 1) {
                assertThat(matches("(?m)^#+ (.*)", target))
                        .map(heading -> heading.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .replace(' ', '-'))
                        .as("%s in %s", link, page)
                        .contains(parts[1]);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandParses(Path page) throws IOException {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        for (String command : matches("(?m)(?:^(?:\\$ )?|`)\\./nearway ([a-z][^`#|&>\\\\\\n]*)", page)) {
            String[] words = command.replaceAll("\"[^\"]*\"", "a:b").trim().split(" +", -1);
            assertThatCode(() -> Nearway.commands(new Terminal(nowhere, nowhere, new StopSignal()))
                            .parseArgs(words))
                    .as("%s in %s", command, page)
                    .doesNotThrowAnyException();
        }
    }

    private static List<String> matches(String pattern, Path page) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
