package dev.plateau.adapter.o1.output.netconf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import com.ctc.wstx.stax.WstxOutputFactory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/** A small XML tree, for building requests and reading replies. An empty namespace is inherited from the parent. */
record Element(String namespace, String name, Map<String, String> attributes, String text, List<Element> children) {
    static final String NETCONF = "urn:ietf:params:xml:ns:netconf:base:1.0";

    private static final int MAX_DEPTH = 64;
    private static final XMLOutputFactory WRITERS = new WstxOutputFactory();
    private static final XMLInputFactory READERS = new WstxInputFactory();

    static {
        READERS.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        READERS.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        READERS.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, MAX_DEPTH);
        READERS.setProperty(WstxInputFactory.P_LAZY_PARSING, false);
    }

    static Element of(String name, Element... children) {
        return of(name, List.of(children));
    }

    static Element of(String name, List<Element> children) {
        return new Element("", name, Map.of(), "", children);
    }

    static Element leaf(String name, String text) {
        return new Element("", name, Map.of(), text, List.of());
    }

    Element in(String otherNamespace) {
        return new Element(otherNamespace, name, attributes, text, children);
    }

    Element with(Map<String, String> otherAttributes) {
        return new Element(namespace, name, otherAttributes, text, children);
    }

    Stream<Element> children(String childName) {
        return children.stream().filter(child -> child.name.equals(childName));
    }

    /** The text of the first child of that name; empty if there is none. */
    String textOf(String childName) {
        return children(childName).findFirst().map(Element::text).orElse("");
    }

    byte[] toBytes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            XMLStreamWriter out = WRITERS.createXMLStreamWriter(bytes, "UTF-8");
            out.writeStartDocument("UTF-8", "1.0");
            writeTo(out);
            out.close();
        } catch (XMLStreamException e) {
            throw new IOException("a name cannot be written as XML: " + e.getMessage(), e);
        }
        return bytes.toByteArray();
    }

    private void writeTo(XMLStreamWriter out) throws XMLStreamException {
        out.writeStartElement(name);
        if (!namespace.isEmpty()) {
            out.writeDefaultNamespace(namespace);
        }
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            out.writeAttribute(attribute.getKey(), attribute.getValue());
        }
        if (!text.isEmpty()) {
            // A bare ">" is legal in attributes and most text, but could complete the 1.0 end-of-message marker.
            String[] pieces = text.split(">", -1);
            for (int n = 0; n < pieces.length; n++) {
                if (n > 0) {
                    out.writeEntityRef("gt");
                }
                out.writeCharacters(pieces[n]);
            }
        }
        for (Element child : children) {
            child.writeTo(out);
        }
        out.writeEndElement();
    }

    static Element parse(byte[] message) throws IOException {
        try {
            XMLStreamReader in = READERS.createXMLStreamReader(new StringReader(new String(message, UTF_8).strip()));
            in.nextTag();
            return read(in);
        } catch (XMLStreamException e) {
            throw new IOException("the server's reply is not valid XML: " + e.getMessage(), e);
        }
    }

    private static Element read(XMLStreamReader in) throws XMLStreamException {
        String name = in.getLocalName();
        Map<String, String> attributes = new HashMap<>();
        for (int n = 0; n < in.getAttributeCount(); n++) {
            attributes.put(in.getAttributeLocalName(n), in.getAttributeValue(n));
        }
        StringBuilder text = new StringBuilder();
        List<Element> children = new ArrayList<>();
        while (in.next() != XMLStreamConstants.END_ELEMENT) {
            if (in.isStartElement()) {
                children.add(read(in));
            } else if (in.isCharacters() || in.getEventType() == XMLStreamConstants.CDATA) {
                text.append(in.getText());
            }
        }
        return new Element("", name, attributes, text.toString().strip(), children);
    }
}
