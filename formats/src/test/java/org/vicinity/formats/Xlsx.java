package org.vicinity.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds a workbook from the XML of its rows. */
final class Xlsx {
  /** Cell styles by index: general, date, date and time, time, postcode, and a unit in quotes. */
  private static final String STYLES =
      """
      <styleSheet><numFmts>
        <numFmt numFmtId="164" formatCode="[$-407]dd\\.mm\\.yyyy\\ hh:mm"/>
        <numFmt numFmtId="165" formatCode="00000"/>
        <numFmt numFmtId="166" formatCode="0.0&quot; days&quot;;[Red]0.0"/>
      </numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>
        <xf numFmtId="0"><alignment/></xf><xf numFmtId="14"/><xf numFmtId="164"/>
        <xf numFmtId="20"/><xf numFmtId="165"/><xf numFmtId="166"/>
      </cellXfs></styleSheet>
      """;

  private final Map<String, String> parts = new TreeMap<>();
  private final StringBuilder sheets = new StringBuilder();
  private final StringBuilder links =
      new StringBuilder(
          link("s", "styles", "styles.xml") + link("t", "sharedStrings", "/xl/t.xml"));
  private String strings = "";
  private boolean startsIn1904;

  /** A row of inline texts and, for whatever starts with '<', cells as given. */
  static String cells(String... cells) {
    return Stream.of(cells)
        .map(c -> c.startsWith("<") ? c : "<c t='inlineStr'><is><t>" + c + "</t></is></c>")
        .collect(Collectors.joining("", "<row>", "</row>"));
  }

  static String number(String value, int style) {
    return "<c s='" + style + "'><v>" + value + "</v></c>";
  }

  private static String link(String id, String type, String target) {
    return "<Relationship Id='%s' Type='urn:x/%s' Target='%s'/>".formatted(id, type, target);
  }

  Xlsx sheet(String name, String state, String... rows) {
    sheets.append(
        "<sheet name='%s' sheetId='1' state='%s' r:id='%s'/>".formatted(name, state, name));
    links.append(link(name, "worksheet", "worksheets/" + name + ".xml"));
    parts.put(
        "xl/worksheets/" + name + ".xml",
        "<worksheet xmlns='urn:main'><sheetData>"
            + String.join("", rows)
            + "</sheetData></worksheet>");
    return this;
  }

  Xlsx data(String... rows) {
    return sheet("Data", "visible", rows);
  }

  Xlsx strings(String items) {
    strings = items;
    return this;
  }

  Xlsx startingIn1904() {
    startsIn1904 = true;
    return this;
  }

  Map<String, String> parts() {
    Map<String, String> all = new TreeMap<>(parts);
    all.put("_rels/.rels", "<R>" + link("w", "officeDocument", "xl/workbook.xml") + "</R>");
    all.put("xl/_rels/workbook.xml.rels", "<R>" + links + "</R>");
    all.put("xl/styles.xml", STYLES);
    all.put("xl/t.xml", "<sst>" + strings + "</sst>");
    all.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='urn:r'><workbookPr date1904='%s'/><sheets>%s</sheets></workbook>"
            .formatted(startsIn1904, sheets));
    return all;
  }

  byte[] bytes() {
    return zip(parts());
  }

  static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTimeLocal(LocalDateTime.of(2024, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
