package dev.nearway.connectors.text;

import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.ProxyReader;

/** Streams XML in bounded memory. It expands no entity and opens nothing that a file refers to. */
public final class XmlFiles {
    private static final int MAX_ELEMENT_CHARS = 8 << 20;
    private static final int MAX_DEPTH = 32;

    private XmlFiles() {}

    /** Hands over each child of the root. A {@link BadInputException} from the action gets the file and line. */
    public static void forEachChild(Path file, String root, Progress progress, Consumer<XmlElement> action)
            throws IOException {
        try (MeteredReader text = new MeteredReader(TextFiles.open(file, progress), file)) {
            XMLStreamReader xml = factory().createXMLStreamReader(text);
            enterRoot(xml, file, root);
            while (xml.hasNext()) {
                text.charsOfElement = 0;
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    int line = xml.getLocation().getLineNumber();
                    XmlElement element = readElement(xml, 1);
                    try {
                        action.accept(element);
                    } catch (BadInputException e) {
                        throw new BadInputException(file + ":" + line + ": " + e.getMessage(), e);
                    }
                }
            }
        } catch (XMLStreamException e) {
            String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNumber();
            String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
            throw new BadInputException(file + line + ": the XML is damaged or cut short: " + cause, e);
        }
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // With no DTD these could only count the likes of &amp;, of which a large map has millions.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        return factory;
    }

    private static void enterRoot(XMLStreamReader xml, Path file, String root) throws XMLStreamException {
        while (xml.next() != XMLStreamConstants.START_ELEMENT) {
            if (xml.getEventType() == XMLStreamConstants.DTD) {
                throw new BadInputException(file + " has a DOCTYPE, which is refused since it may define entities");
            }
        }
        if (!xml.getLocalName().equals(root)) {
            throw new BadInputException(
                    file + " starts with the element " + BadInputException.quote(xml.getLocalName()) + ", not " + root);
        }
    }

    private static XmlElement readElement(XMLStreamReader xml, int depth) throws XMLStreamException {
        if (depth > MAX_DEPTH) {
            throw new XMLStreamException("elements are nested more than " + MAX_DEPTH + " deep", xml.getLocation());
        }
        String name = xml.getLocalName();
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(
                    xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
        }
        List<XmlElement> children = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        while (xml.next() != XMLStreamConstants.END_ELEMENT) {
            if (xml.isStartElement()) {
                children.add(readElement(xml, depth + 1));
            } else if (xml.isCharacters()) {
                text.append(xml.getText());
            }
        }
        return new XmlElement(name, attributes, children, text.toString().strip());
    }

    /** The parser would hold an attribute of any size, so the limit has to be set beneath it. */
    private static final class MeteredReader extends ProxyReader {
        private final Path file;
        private long charsOfElement;

        MeteredReader(Reader text, Path file) {
            super(text);
            this.file = file;
        }

        @Override
        protected void afterRead(int count) {
            charsOfElement += count;
            if (charsOfElement > MAX_ELEMENT_CHARS) {
                throw new BadInputException(file + " has an element of more than 8 MB");
            }
        }
    }
}
