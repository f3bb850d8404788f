package cordon.engine.io.table;

import cordon.engine.io.text.SafeXml;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file of a workbook, element by element. Prefixes are dropped, since the strict and the usual form differ only in their namespaces. */
final class WorkbookPart implements Closeable {
    private final InputStream in;
    private final XMLStreamReader xml;

    WorkbookPart(InputStream in) throws XMLStreamException {
        this.in = in;
        this.xml = SafeXml.factory().createXMLStreamReader(in);
    }

    /** Moves to the next element, unless one of a name ends first. */
    boolean nextWithin(String parent) throws XMLStreamException {
        while (xml.hasNext()) {
            xml.next();
            if (xml.isStartElement()) {
                return true;
            }
            if (xml.isEndElement() && name().equals(parent)) {
                return false;
            }
        }
        return false;
    }

    boolean next() throws XMLStreamException {
        return nextWithin("");
    }

    String name() {
        return local(xml.getLocalName());
    }

    /** Returns an attribute, or an empty text. */
    String get(String attribute) {
        for (int a = 0; a < xml.getAttributeCount(); a++) {
            if (local(xml.getAttributeLocalName(a)).equals(attribute)) {
                return xml.getAttributeValue(a);
            }
        }
        return "";
    }

    boolean is(String attribute) {
        return get(attribute).equals("1") || get(attribute).equals("true");
    }

    String text() throws XMLStreamException {
        return xml.getElementText();
    }

    /** Returns the text of a string that may come in runs, without its phonetic guides. */
    String runs() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        for (String parent = name(); nextWithin(parent); ) {
            phonetic |= name().equals("rPh");
            text.append(name().equals("t") && !phonetic ? text() : "");
        }
        return text.indexOf("_x") < 0 ? text.toString() : text.toString().replaceAll("_x000[AD9]_", " ");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private static String local(String name) {
        return name.substring(name.indexOf(':') + 1);
    }
}
