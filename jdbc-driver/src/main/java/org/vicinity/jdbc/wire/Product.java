package org.vicinity.jdbc.wire;

import java.sql.Connection;
import java.util.EnumMap;
import java.util.Map;
import java.util.ResourceBundle;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.avatica.Meta.DatabaseProperty;
import org.apache.calcite.sql.SqlJdbcFunctionCall;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** What Vicinity says of itself to a client. */
public final class Product {
  public static final DriverVersion VERSION = loadVersion();

  /** Each statement sees what was committed when it began. */
  public static final int ISOLATION = Connection.TRANSACTION_READ_COMMITTED;

  private Product() {}

  private static DriverVersion loadVersion() {
    String version = ResourceBundle.getBundle("org.vicinity.jdbc.version").getString("version");
    String[] parts = version.split("\\.", -1);
    int major = Integer.parseInt(parts[0]);
    int minor = Integer.parseInt(parts[1]);
    return new DriverVersion(
        "Vicinity JDBC Driver", version, "Vicinity", version, false, major, minor, major, minor);
  }

  /** A weaker level is served by the one there is; a stronger one must not be promised. */
  public static void requireIsolation(int level) {
    if (level > ISOLATION) {
      throw new VicinityException(
          SqlState.NOT_SUPPORTED, "The only isolation level is READ COMMITTED");
    }
  }

  public static Map<DatabaseProperty, Object> properties() {
    Map<DatabaseProperty, Object> properties = new EnumMap<>(DatabaseProperty.class);
    for (DatabaseProperty property : DatabaseProperty.values()) {
      properties.put(property, value(property));
    }
    return properties;
  }

  private static Object value(DatabaseProperty property) {
    return switch (property) {
      case GET_NUMERIC_FUNCTIONS -> SqlJdbcFunctionCall.getNumericFunctions();
      case GET_STRING_FUNCTIONS -> SqlJdbcFunctionCall.getStringFunctions();
      case GET_SYSTEM_FUNCTIONS -> SqlJdbcFunctionCall.getSystemFunctions();
      case GET_TIME_DATE_FUNCTIONS -> SqlJdbcFunctionCall.getTimeDateFunctions();
      case GET_S_Q_L_KEYWORDS -> "EXPLAIN,LIMIT,OFFSET,QUALIFY,TRUNCATE";
      case GET_DEFAULT_TRANSACTION_ISOLATION -> ISOLATION;
      case GET_DRIVER_NAME -> VERSION.name;
      case GET_DATABASE_PRODUCT_NAME -> VERSION.productName;
      case GET_DRIVER_VERSION, GET_DATABASE_PRODUCT_VERSION -> VERSION.versionString;
      case GET_DRIVER_MAJOR_VERSION, GET_DATABASE_MAJOR_VERSION -> VERSION.majorVersion;
      case GET_DRIVER_MINOR_VERSION, GET_DATABASE_MINOR_VERSION -> VERSION.minorVersion;
      case AVATICA_VERSION -> property.defaultValue;
    };
  }
}
