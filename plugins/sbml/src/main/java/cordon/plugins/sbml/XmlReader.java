package cordon.plugins.sbml;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads XML into elements, without the notes and annotations. It never opens another file or address. */
final class XmlReader {
    private static final int DEEPEST = 300;
    private static final int MOST_ELEMENTS = 500_000;

    private final XMLStreamReader xml;
    private int elements;

    private XmlReader(XMLStreamReader xml) {
        this.xml = xml;
    }

    static Element read(String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            return new XmlReader(factory.createXMLStreamReader(new StringReader(text))).root();
        } catch (XMLStreamException e) {
            Refusal refusal = new Refusal(
                    e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
                    "this is not well-formed XML: "
                            + String.valueOf(e.getMessage())
                                    .replaceFirst("(?s).*Message: ", "")
                                    .replaceFirst("\\.$", ""),
                    "Check that the file is whole.");
            refusal.initCause(e);
            throw refusal;
        }
    }

    private Element root() throws XMLStreamException {
        while (xml.next() != XMLStreamConstants.START_ELEMENT) {
            if (xml.getEventType() == XMLStreamConstants.DTD) {
                throw new Refusal(
                        line(),
                        "this file has a DOCTYPE, which could declare an external entity",
                        "SBML needs none. Remove it.");
            }
        }
        Element root = element(1);
        while (xml.hasNext()) {
            xml.next();
        }
        return root;
    }

    private Element element(int depth) throws XMLStreamException {
        if (depth > DEEPEST || ++elements > MOST_ELEMENTS) {
            throw new Refusal(
                    line(),
                    depth > DEEPEST
                            ? "elements are nested more than " + DEEPEST + " deep"
                            : String.format(Locale.ROOT, "the file has more than %,d elements", MOST_ELEMENTS),
                    "That is past Cordon's limit.");
        }
        String name = xml.getLocalName();
        int line = line();
        Map<String, String> attributes = new HashMap<>();
        for (int a = 0; a < xml.getAttributeCount(); a++) {
            String prefix = Objects.toString(xml.getAttributePrefix(a), "");
            attributes.put(
                    (prefix.isEmpty() ? "" : prefix + ":") + xml.getAttributeLocalName(a), xml.getAttributeValue(a));
        }
        List<Element> children = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        while (xml.next() != XMLStreamConstants.END_ELEMENT) {
            if (xml.isStartElement() && xml.getLocalName().matches("notes|annotation|annotation-xml")) {
                skip();
            } else if (xml.isStartElement()) {
                children.add(element(depth + 1));
                text.append(' ');
            } else if (xml.isCharacters()) {
                text.append(xml.getText());
            }
        }
        return new Element(name, attributes, children, text.toString().strip(), line);
    }

    private void skip() throws XMLStreamException {
        for (int open = 1; open > 0; ) {
            xml.next();
            open += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
        }
    }

    private int line() {
        return xml.getLocation().getLineNumber();
    }
}
