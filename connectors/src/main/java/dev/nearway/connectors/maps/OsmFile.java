package dev.nearway.connectors.maps;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The elements of an OSM file, in any order. A fault anywhere in it is a {@link BadInputException}. GraphHopper's own
 * reader will not do here, since it refuses the negative ids that editors give to new elements.
 */
interface OsmFile {
    void readNodes(Consumer<Node> nodes) throws IOException;

    void readWaysAndRelations(Consumer<Way> ways, Consumer<Relation> relations) throws IOException;

    record Node(long id, double lon, double lat, Map<String, String> tags) {}

    record Way(long id, long[] nodes, Map<String, String> tags) {}

    record Relation(long id, List<Member> members, Map<String, String> tags) {}

    /** @param type node, way or relation */
    record Member(String type, long id, String role) {}
}
