package org.vicinity.formats.xlsx;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.io.ReadLimits;
import org.vicinity.udf.VicinityException;

/** Walks one XML part of a workbook with StAX, by local names. It resolves no DTD or entity. */
final class XmlPart {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final int BYTES_PER_STRING = 64;

  private final InputFile file;
  private final BooleanSupplier isIntact;
  private final XMLStreamReader xml;
  private int depth;
  private long charsInEvent;
  private long keptBytes;

  XmlPart(InputFile file, InputStream bytes, BooleanSupplier isIntact) throws IOException {
    this.file = file;
    this.isIntact = isIntact;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // The JDK counts every &amp; against these, and a large sheet has many.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    try {
      this.xml = factory.createXMLStreamReader(decode(bytes));
    } catch (XMLStreamException e) {
      throw explain(e);
    }
  }

  /** The parser would decode the bytes itself, but would print to standard error if one is bad. */
  private Reader decode(InputStream bytes) throws IOException {
    InputStream buffered = new BufferedInputStream(bytes);
    buffered.mark(1);
    int first = buffered.read();
    buffered.reset();
    if (first == 0xEF) {
      buffered.skipNBytes(3); // The byte-order mark of UTF-8.
    }
    Charset charset = first >= 0xFE ? UTF_16 : UTF_8;
    return new InputStreamReader(buffered, charset.newDecoder()) {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        charsInEvent += read;
        if (charsInEvent > ReadLimits.ROW_CHARS) {
          throw ReadLimits.rowTooLong(file, "an XML tag");
        }
        return read;
      }
    };
  }

  /** Moves to the next element within the open one at {@code parentDepth}; 0 is the document. */
  boolean nextChild(int parentDepth) throws IOException {
    while (depth >= parentDepth && xml.getEventType() != XMLStreamConstants.END_DOCUMENT) {
      if (advance() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  private int advance() throws IOException {
    int event;
    try {
      event = xml.next();
    } catch (XMLStreamException e) {
      throw explain(e);
    }
    charsInEvent = 0;
    if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
    } else if (event == XMLStreamConstants.START_ELEMENT && ++depth > ReadLimits.NESTING) {
      throw file.beyondLimit("its XML nests beyond the limit of " + ReadLimits.NESTING + " levels");
    } else if (event == XMLStreamConstants.END_DOCUMENT && !isIntact.getAsBoolean()) {
      throw new ZipException("wrong checksum");
    }
    return event;
  }

  private VicinityException explain(XMLStreamException e) {
    return e.getNestedException() instanceof ZipException damage
        ? file.unreadable(damage)
        : file.error("the workbook is damaged. Open it in a spreadsheet, and save it again");
  }

  /** The depth of the current element; the root's is 1. */
  int depth() {
    return depth;
  }

  boolean is(String element) {
    return xml.isStartElement() && xml.getLocalName().equals(element);
  }

  /** The current element's attribute, or else the empty string. */
  String attribute(String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  /** Reads to the end of the current element, and returns the text in it. */
  String text() throws IOException {
    StringBuilder text = new StringBuilder();
    appendText(text);
    return text.toString();
  }

  private void appendText(StringBuilder text) throws IOException {
    for (int element = depth; depth >= element; ) {
      int event = advance();
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        if (text.length() + xml.getTextLength() > ReadLimits.ROW_CHARS) {
          throw ReadLimits.rowTooLong(file, "a cell");
        }
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
    }
  }

  /** Joins and trims the runs of a string, without the phonetic guides of Japanese text. */
  String richText() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int string = depth; nextChild(string); ) {
      if (is("rPh")) {
        appendText(new StringBuilder());
      } else if (is("t")) {
        appendText(text);
      }
    }
    return CellText.trim(unescape(text.toString()));
  }

  /** A workbook writes a character that XML forbids as _x000D_. */
  static String unescape(String text) {
    if (!text.contains("_x")) {
      return text;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /** Counts a string that the caller keeps, and refuses the file before the heap runs out. */
  void keep(int chars) {
    keptBytes += BYTES_PER_STRING + 2L * chars;
    if (keptBytes > Runtime.getRuntime().maxMemory() / 4) {
      throw file.beyondLimit(
          "its texts need more than a quarter of the Java heap. Save it as CSV, or raise -Xmx");
    }
  }
}
