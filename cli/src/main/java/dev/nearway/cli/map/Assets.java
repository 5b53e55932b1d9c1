package dev.nearway.cli.map;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's files, and Leaflet's. */
final class Assets {
    private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/";
    private static final Pattern NAME = Pattern.compile("/(?<file>(?<stem>[a-z]+)\\.(?<kind>html|js|css|svg))");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private Assets() {}

    static Asset at(String path) throws IOException {
        Matcher name = NAME.matcher(path.equals("/") ? "/index.html" : path);
        if (name.matches()) {
            String folder = name.group("stem").equals("leaflet") ? LEAFLET : "page/";
            try (InputStream file = Assets.class.getResourceAsStream(folder + name.group("file"))) {
                if (file != null) {
                    return new Asset(TYPES.get(name.group("kind")) + "; charset=utf-8", file.readAllBytes());
                }
            }
        }
        throw new Refusal(Refusal.NOT_FOUND, "There is no such page.");
    }

    record Asset(String type, byte[] bytes) {}
}
