package org.vicinity.formats.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.vicinity.formats.io.InputFile;
import org.vicinity.formats.io.MeteredStream;
import org.vicinity.formats.io.ReadLimits;
import org.vicinity.formats.io.ReadProgress;

/** A zip file of XML parts, unpacked within our limits. Closing it closes every part. */
final class XmlArchive implements Closeable {
  private final InputFile file;
  private final ZipFile zip;
  private final ReadProgress progress;
  private long packedBefore;
  private long unpacked;

  private XmlArchive(InputFile file, ZipFile zip, ReadProgress progress) {
    this.file = file;
    this.zip = zip;
    this.progress = progress;
  }

  static XmlArchive open(InputFile file, ReadProgress progress) throws IOException {
    if (file.isGzipped() || !file.head().startsWith("PK")) {
      throw file.error("it is not an xlsx workbook");
    }
    // Any bytes are valid in this encoding, and the names that we look for are ASCII.
    return new XmlArchive(file, new ZipFile(file.path().toFile(), ISO_8859_1), progress);
  }

  boolean has(String name) {
    return zip.getEntry(name) != null;
  }

  XmlPart part(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw file.changed();
    }
    long start = packedBefore;
    long unpackedBefore = unpacked;
    double packedPerByte = (double) entry.getCompressedSize() / Math.max(1, entry.getSize());
    packedBefore += entry.getCompressedSize();
    CheckedInputStream checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
    MeteredStream bytes =
        new MeteredStream(
            checked,
            count -> {
              unpacked = unpackedBefore + count;
              ReadLimits.checkUnpacked(file, unpacked, file.size());
              long packed = start + (long) (packedPerByte * (double) count);
              progress.advanced(Math.min(packed, file.size()), file.size());
            });
    // ZipFile checks no checksum itself, and a flipped bit in a digit would still be good XML.
    return new XmlPart(file, bytes, () -> checked.getChecksum().getValue() == entry.getCrc());
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
