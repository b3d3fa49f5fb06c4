package org.vicinity.udf;

/** The kinds of failure, each with the SQLSTATE that PostgreSQL gives it. */
public enum SqlState {
  CANNOT_CONNECT("08001"),
  CONNECTION_CLOSED("08003"),
  CONNECTION_LOST("08006"),
  PROTOCOL_VIOLATION("08P01"),
  NOT_SUPPORTED("0A000"),
  BAD_DATA("22000"),
  NUMBER_OUT_OF_RANGE("22003"),
  DIVISION_BY_ZERO("22012"),
  BAD_CAST("22018"),
  BAD_ARGUMENT("22023"),
  BAD_FILE_FORMAT("22P04"),
  NULL_NOT_ALLOWED("23502"),
  DUPLICATE_KEY("23505"),
  BAD_TRANSACTION_STATE("25000"),
  READ_ONLY("25006"),
  BAD_PASSWORD("28P01"),
  STILL_IN_USE("2BP01"),
  WRITE_CONFLICT("40001"),
  BAD_STATEMENT("42000"),
  NOT_PERMITTED("42501"),
  SYNTAX_ERROR("42601"),
  UNKNOWN_COLUMN("42703"),
  UNKNOWN_FUNCTION("42883"),
  UNKNOWN_TABLE("42P01"),
  ALREADY_EXISTS("42P07"),
  OUT_OF_MEMORY("53200"),
  TOO_MANY_CONNECTIONS("53300"),
  LIMIT_EXCEEDED("54000"),
  CANCELLED("57014"),
  IO_ERROR("58030"),
  FILE_NOT_FOUND("58P01"),
  INTERNAL("XX000");

  private final String code;

  SqlState(String code) {
    this.code = code;
  }

  /** The five characters that JDBC reports. */
  public String code() {
    return code;
  }
}
