package dev.nearway.connectors.maps;

import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.text.XmlElement;
import dev.nearway.connectors.text.XmlFiles;
import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** OSM's XML form, as the API, Overpass, osmium and JOSM write it. */
record OsmXmlFile(Path file, Progress progress) implements OsmFile {
    @Override
    public void readNodes(Consumer<Node> nodes) throws IOException {
        forEachElement(element -> {
            if (element.name().equals("node")) {
                nodes.accept(
                        new Node(element.integer("id"), element.number("lon"), element.number("lat"), tags(element)));
            }
        });
    }

    @Override
    public void readWaysAndRelations(Consumer<Way> ways, Consumer<Relation> relations) throws IOException {
        forEachElement(element -> {
            if (element.name().equals("way")) {
                long[] nodes = element.children("nd")
                        .mapToLong(nd -> nd.integer("ref"))
                        .toArray();
                ways.accept(new Way(element.integer("id"), nodes, tags(element)));
            } else if (element.name().equals("relation")) {
                List<Member> members = element.children("member")
                        .map(member -> new Member(member.get("type"), member.integer("ref"), member.get("role")))
                        .toList();
                relations.accept(new Relation(element.integer("id"), members, tags(element)));
            }
        });
    }

    private void forEachElement(Consumer<XmlElement> action) throws IOException {
        XmlFiles.forEachChild(file, "osm", progress, element -> {
            // Overpass ends a failed download with well-formed XML.
            if (element.name().equals("remark") && element.text().contains("error")) {
                throw new BadInputException("the download is not whole: " + BadInputException.quote(element.text()));
            }
            if (!element.get("action").equals("delete")
                    && !element.get("visible").equals("false")) {
                action.accept(element);
            }
        });
    }

    private static Map<String, String> tags(XmlElement element) {
        return element.children("tag")
                .collect(Collectors.toMap(tag -> tag.get("k"), tag -> tag.get("v"), (first, second) -> second));
    }
}
