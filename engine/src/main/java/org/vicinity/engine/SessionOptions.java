package org.vicinity.engine;

import java.util.List;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.engine.attach.Attachment;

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
    Attachment.requireDistinctNames(attachments);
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
