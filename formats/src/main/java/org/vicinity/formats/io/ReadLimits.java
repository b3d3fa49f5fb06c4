package org.vicinity.formats.io;

import org.vicinity.udf.VicinityException;

/** The sizes beyond which a file is refused, so that none can exhaust the memory or the stack. */
public final class ReadLimits {
  /** Characters in one line, row or feature, and so in one cell. */
  public static final int ROW_CHARS = 16 << 20;

  public static final int COLUMNS = 16_384;

  /** Levels of JSON or XML. */
  public static final int NESTING = 100;

  /** Compressed data may unpack to this many bytes, and {@link #UNPACK_RATIO} times its size. */
  static final long UNPACK_ALLOWANCE = 64L << 20;

  static final int UNPACK_RATIO = 250;

  private ReadLimits() {}

  public static VicinityException rowTooLong(InputFile file, String place) {
    return file.beyondLimit(place + " is longer than the limit of " + ROW_CHARS + " characters");
  }

  public static VicinityException tooManyColumns(InputFile file, String place) {
    return file.beyondLimit(place + " has more than the limit of " + COLUMNS + " columns");
  }

  public static void checkUnpacked(InputFile file, long unpackedBytes, long packedBytes) {
    if (unpackedBytes > UNPACK_ALLOWANCE + UNPACK_RATIO * packedBytes) {
      throw file.beyondLimit(
          "it unpacks to more than the limit of "
              + UNPACK_RATIO
              + " times its size. If you trust it, save it as uncompressed text");
    }
  }
}
