package org.vicinity.formats.xlsx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.io.CellText;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.io.ReadLimits;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.rows.TextRow;

/** What a sheet's cells refer to elsewhere in an xlsx file: styles, strings and the first day. */
final class Workbook {
  private final InputFile file;
  private final List<CellStyle> styles = new ArrayList<>();
  private final List<Sheet> sheets = new ArrayList<>();
  private @Nullable String stringsPart;

  private boolean startsIn1904;

  /** A visible sheet of cells, and the part of the archive that holds it. */
  record Sheet(String name, String part) {}

  private record Relationship(String id, String type, String part) {}

  private Workbook(InputFile file) {
    this.file = file;
  }

  static Workbook of(InputFile file, ReadProgress progress) throws IOException {
    Workbook workbook = new Workbook(file);
    try (XmlArchive archive = XmlArchive.open(file, progress)) {
      String main = partOfType(links(archive, ""), "/officeDocument");
      if (main == null || !main.endsWith(".xml")) {
        throw file.error(
            "it is a zip archive, but no xlsx workbook. Unpack it, or save it as xlsx or CSV");
      }
      List<Relationship> links = links(archive, main);
      workbook.readSheets(archive.part(main), links);
      workbook.stringsPart = partOfType(links, "/sharedStrings");
      String styles = partOfType(links, "/styles");
      if (styles != null) {
        workbook.readStyles(archive.part(styles));
      }
    }
    return workbook;
  }

  /** The parts that {@code source} refers to. The empty name stands for the archive itself. */
  private static List<Relationship> links(XmlArchive archive, String source) throws IOException {
    String folder = source.substring(0, source.lastIndexOf('/') + 1);
    String name = folder + "_rels/" + source.substring(folder.length()) + ".rels";
    List<Relationship> links = new ArrayList<>();
    if (archive.has(name)) {
      XmlPart xml = archive.part(name);
      while (xml.nextChild(0)) {
        String target = xml.attribute("Target");
        String part = target.startsWith("/") ? target.substring(1) : folder + target;
        if (archive.has(part) && links.size() < ReadLimits.COLUMNS) {
          links.add(new Relationship(xml.attribute("Id"), xml.attribute("Type"), part));
        }
      }
    }
    return links;
  }

  private static @Nullable String partOfType(List<Relationship> links, String type) {
    return links.stream()
        .filter(l -> l.type().endsWith(type))
        .map(Relationship::part)
        .findFirst()
        .orElse(null);
  }

  private void readSheets(XmlPart xml, List<Relationship> links) throws IOException {
    while (xml.nextChild(0)) {
      if (xml.is("workbookPr")) {
        startsIn1904 = xml.attribute("date1904").matches("1|true");
      } else if (xml.is("sheet") && !xml.attribute("state").matches("hidden|veryHidden")) {
        String id = xml.attribute("id");
        List<Relationship> linked = links.stream().filter(link -> link.id().equals(id)).toList();
        if (linked.isEmpty() && sheets.isEmpty()) {
          throw file.error("its sheet " + CellText.show(xml.attribute("name")) + " is missing");
        }
        String part = partOfType(linked, "/worksheet");
        if (part != null) {
          xml.keep(xml.attribute("name").length());
          sheets.add(new Sheet(xml.attribute("name"), part));
        }
      }
    }
    if (sheets.isEmpty()) {
      throw file.error("it has no visible sheet");
    }
  }

  private void readStyles(XmlPart xml) throws IOException {
    Map<String, CellStyle> custom = new HashMap<>();
    while (xml.nextChild(0)) {
      // Both elements also occur in other lists, which cells do not refer to.
      boolean formats = xml.is("numFmts");
      if (formats || xml.is("cellXfs")) {
        for (int list = xml.depth(); xml.nextChild(list); ) {
          String id = xml.attribute("numFmtId");
          xml.keep(id.length());
          if (formats) {
            custom.put(id, CellStyle.ofCode(xml.attribute("formatCode")));
          } else if (xml.is("xf")) {
            styles.add(custom.getOrDefault(id, CellStyle.builtIn(id)));
          }
        }
      }
    }
  }

  /** Reads the texts that cells share. They are the one part of a file that must fit in memory. */
  List<String> readStrings(XmlArchive archive) throws IOException {
    List<String> strings = new ArrayList<>();
    if (stringsPart != null) {
      XmlPart xml = archive.part(stringsPart);
      while (xml.nextChild(0)) {
        if (xml.is("si")) {
          String text = xml.richText();
          xml.keep(text.length());
          strings.add(text);
        }
      }
    }
    return strings;
  }

  /** Spells a numeric cell as its style shows it: as a number, a date, a time or a padded code. */
  void put(TextRow row, int cell, String number, String styleIndex) {
    boolean styled = CellText.isCount(styleIndex) && Long.parseLong(styleIndex) < styles.size();
    CellStyle style = styled ? styles.get(Integer.parseInt(styleIndex)) : CellStyle.GENERAL;
    style.put(row, cell, number, startsIn1904);
  }

  InputFile file() {
    return file;
  }

  /** At least one sheet. */
  List<Sheet> sheets() {
    return sheets;
  }
}
