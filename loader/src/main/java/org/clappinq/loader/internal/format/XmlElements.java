package org.clappinq.loader.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.clappinq.loader.internal.notation.Ordinate;
import org.clappinq.loader.internal.text.BoundedReader;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.internal.text.JoinedReader;
import org.clappinq.loader.shared.BadRowException;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;

/** Walks the elements of XML within the limits. It never reads a DTD or resolves an entity. */
final class XmlElements {
  private static final Pattern DECLARED =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.:-]+)");

  private final Reading reading;
  private final BoundedReader text;
  private final XMLStreamReader xml;
  private final StringBuilder characters = new StringBuilder();
  private int depth;
  private long line = 1;

  XmlElements(Content content, Encoding encoding, Reading reading) throws IOException {
    this.reading = reading;
    text =
        new BoundedReader(
            fromFirstTag(encoding.decode(content.open(0))),
            InputLimits.FIELD_CHARS,
            ' ',
            () -> reading.pastLimit("an element", InputLimits.FIELD_CHARS, "character"));
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Devices often use a prefix that they never declare.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // Without a DTD these would only count &amp; and its like, of which a large file has many.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxElementDepth", 0);
    try {
      xml = factory.createXMLStreamReader(text);
    } catch (XMLStreamException e) {
      throw explain(e);
    }
  }

  static Encoding encodingOf(Content content, Reading reading) throws IOException {
    Matcher declaration = DECLARED.matcher(new String(content.head(200), ISO_8859_1));
    Charset declared =
        declaration.lookingAt() ? Encoding.labelled(declaration.group(1)).orElse(null) : null;
    // A declaration that could be read byte by byte is not in a wide encoding, whatever it says.
    boolean credible = declared != null && !declared.name().contains("UTF");
    return Encoding.detect(content, credible ? declared : null, reading);
  }

  /** XML allows nothing before its declaration, but scripts that write it leave blank lines. */
  private static Reader fromFirstTag(Reader source) throws IOException {
    int c = source.read();
    while (c >= 0 && c <= ' ') {
      c = source.read();
    }
    return new JoinedReader(c < 0 ? "" : String.valueOf((char) c), source);
  }

  /** Moves to the next start or end of an element; returns false after the last. */
  boolean next() throws IOException {
    depth -= xml.isEndElement() ? 1 : 0;
    characters.setLength(0);
    text.nextItem();
    try {
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
          characters.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
        } else if (xml.isStartElement() && ++depth > InputLimits.DEPTH) {
          throw reading.pastLimit("the nesting of elements", InputLimits.DEPTH, "level");
        } else if (xml.isStartElement() || xml.isEndElement()) {
          line = xml.getLocation().getLineNumber();
          return true;
        }
      }
      return false;
    } catch (XMLStreamException e) {
      throw explain(e);
    } catch (RuntimeException e) {
      // The JDK's parser lacks the messages for some faults, and fails while reporting them.
      throw reading.malformed("line " + line, "XML", null);
    }
  }

  /** Moves on inside the element at a depth; returns false at that element's end. */
  boolean nextWithin(int parent) throws IOException {
    return next() && (isStart() || depth > parent);
  }

  private IOException explain(XMLStreamException e) {
    if (e.getNestedException() instanceof IOException cause) {
      return cause;
    }
    long at = e.getLocation() == null ? line : e.getLocation().getLineNumber();
    return reading.malformed(
        "line " + at,
        "XML",
        String.valueOf(e.getMessage())
            .replaceFirst("(?s).*Message: ", "")
            .replaceFirst("\\.$", ""));
  }

  boolean isStart() {
    return xml.isStartElement();
  }

  /** Returns the element's name without its prefix. */
  String name() {
    String name = xml.getLocalName();
    return name.substring(name.indexOf(':') + 1);
  }

  /** Returns the prefix of the element's name, or an empty text. */
  String prefix() {
    String name = xml.getLocalName();
    return name.substring(0, Math.max(name.indexOf(':'), 0));
  }

  /** Returns the element's depth, which is 1 for the root. */
  int depth() {
    return depth;
  }

  long line() {
    return line;
  }

  /** Returns the text since the last tag, which at the end of a leaf is its content. */
  String text() {
    return characters.toString().strip();
  }

  /** Returns an attribute of the element that starts here, or an empty text. */
  String attribute(String name) {
    return Objects.toString(xml.getAttributeValue(null, name), "");
  }

  /** Reads the values of lon and lat attributes; null if both are empty. */
  @Nullable Site site(long line, String lon, String lat) throws BadRowException {
    return lon.isBlank() && lat.isBlank()
        ? null
        : new Site(degrees(line, "lon", lon), degrees(line, "lat", lat));
  }

  private double degrees(long line, String attribute, String value) throws BadRowException {
    Ordinate ordinate = Ordinate.parse(value, Ordinate.NO_GROUPING);
    if (ordinate == null) {
      throw reading.badRow(
          "line " + line + ", attribute " + attribute, value, "is not a coordinate");
    }
    return ordinate.value();
  }
}
