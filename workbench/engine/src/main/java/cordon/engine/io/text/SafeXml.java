package cordon.engine.io.text;

import javax.xml.stream.XMLInputFactory;

/** Reads XML without its DTD, so that an entity can neither fetch a file nor fill the memory. */
public final class SafeXml {
    private SafeXml() {}

    /** Its readers take a prefix as a part of a name. */
    public static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // Newer JDKs count each &amp; against limits that a large file passes.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        return factory;
    }
}
