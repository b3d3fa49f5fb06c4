package org.vicinity.adapter;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.model.ModelHandler;
import org.apache.calcite.schema.SchemaFactory;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.adapter.schema.Database;
import org.vicinity.storage.Store;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Makes a {@link VicinitySchema} from a model file. Both operands are optional, and relative paths
 * start at the model's folder.
 *
 * <ul>
 *   <li>{@code database}: the path of an existing database, or {@code mem:NAME}.
 *   <li>{@code files}: the one folder that READ_FILE may read, or {@code false} for none.
 * </ul>
 */
public final class VicinitySchemaFactory implements SchemaFactory {
  public static final VicinitySchemaFactory INSTANCE = new VicinitySchemaFactory();

  private static final String DATABASE = "database";
  private static final String FILES = "files";
  private static final String BASE_DIRECTORY = ModelHandler.ExtraOperand.BASE_DIRECTORY.camelName;
  private static final Set<String> KNOWN =
      Set.of(
          DATABASE,
          FILES,
          BASE_DIRECTORY,
          ModelHandler.ExtraOperand.MODEL_URI.camelName,
          ModelHandler.ExtraOperand.TABLES.camelName);

  @Override
  public VicinitySchema create(SchemaPlus parent, String name, Map<String, Object> operand) {
    for (String key : operand.keySet()) {
      if (!KNOWN.contains(key)) {
        throw new VicinityException(
            SqlState.BAD_ARGUMENT,
            "Schema %s has no operand %s. Its operands are: database, files".formatted(name, key));
      }
    }
    Path base = operand.get(BASE_DIRECTORY) instanceof File folder ? folder.toPath() : Path.of("");
    FileAccess files = filesOf(operand.get(FILES), base);
    Object location = operand.get(DATABASE);
    return new VicinitySchema(
        parent, name, location == null ? null : open(location.toString(), base), files);
  }

  private static FileAccess filesOf(@Nullable Object operand, Path base) {
    if (operand == null) {
      return FileAccess.ANYWHERE;
    }
    return operand.toString().equals("false")
        ? FileAccess.NOWHERE
        : FileAccess.within(base.resolve(operand.toString()));
  }

  private static Database open(String location, Path base) {
    if (Database.isInMemory(location)) {
      return Database.acquire(location, true);
    }
    Path file = Store.fileOf(base.resolve(location));
    if (!Files.exists(file)) {
      throw new VicinityException(SqlState.CANNOT_CONNECT, "There is no database " + file);
    }
    return Database.acquire(file.toString(), true);
  }
}
