package org.vicinity.adapter.engine;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.vicinity.adapter.attach.Attachment;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * What a session may do.
 *
 * @param rewrites whether spatial joins are rewritten to use the indexes
 * @param readOnly whether every write is refused
 */
public record SessionOptions(
    boolean rewrites, boolean readOnly, FileAccess files, List<Attachment> attachments) {
  public static final SessionOptions DEFAULT = new SessionOptions(true, false, FileAccess.ANYWHERE);

  public SessionOptions {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (Attachment attachment : attachments) {
      if (!names.add(attachment.name())) {
        throw new VicinityException(
            SqlState.BAD_ARGUMENT, "Two attached databases are named " + attachment.name());
      }
    }
    attachments = List.copyOf(attachments);
  }

  /** With no attached database. */
  public SessionOptions(boolean rewrites, boolean readOnly, FileAccess files) {
    this(rewrites, readOnly, files, List.of());
  }

  public SessionOptions withFiles(FileAccess access) {
    return new SessionOptions(rewrites, readOnly, access, attachments);
  }

  public SessionOptions withAttachments(List<Attachment> attached) {
    return new SessionOptions(rewrites, readOnly, files, attached);
  }
}
