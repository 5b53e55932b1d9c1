package dev.nearway.connectors.text;

import dev.nearway.engine.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** An element with all that it holds. Values and text are trimmed. */
public record XmlElement(String name, Map<String, String> attributes, List<XmlElement> children, String text) {
    public Stream<XmlElement> children(String wanted) {
        return children.stream().filter(child -> child.name.equals(wanted));
    }

    /** An attribute's value, or the empty string. */
    public String get(String attribute) {
        return attributes.getOrDefault(attribute, "");
    }

    public long integer(String attribute) {
        return parse(attribute, Long::valueOf, "a whole number");
    }

    public double number(String attribute) {
        return parse(attribute, Double::valueOf, "a number");
    }

    private <T> T parse(String attribute, Function<String, T> parser, String kind) {
        try {
            return parser.apply(get(attribute));
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    attributes.containsKey(attribute)
                            ? name + " has " + attribute + "=" + BadInputException.quote(get(attribute))
                                    + ", which is not " + kind
                            : name + " has no " + attribute,
                    e);
        }
    }
}
