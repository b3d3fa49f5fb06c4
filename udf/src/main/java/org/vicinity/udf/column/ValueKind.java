package org.vicinity.udf.column;

import java.util.Arrays;

/** The Java class of a vector's values, which decides the kind of array that holds them. */
public enum ValueKind {
  BOOLEAN(Boolean.class),
  BYTE(Byte.class),
  SHORT(Short.class),
  INT(Integer.class),
  LONG(Long.class),
  FLOAT(Float.class),
  DOUBLE(Double.class),
  OBJECT(Object.class);

  private final Class<?> boxClass;

  ValueKind(Class<?> boxClass) {
    this.boxClass = boxClass;
  }

  /** The kind for values of a class; pass a primitive's box. */
  public static ValueKind of(Class<?> valueClass) {
    return Arrays.stream(values())
        .filter(kind -> kind.boxClass == valueClass)
        .findAny()
        .orElse(OBJECT);
  }

  /** Whether a {@link LongVector} holds such values. */
  public boolean isWhole() {
    return this != OBJECT && !isFloating();
  }

  /** Whether a {@link DoubleVector} holds such values. */
  public boolean isFloating() {
    return this == FLOAT || this == DOUBLE;
  }

  /** The value that a {@link LongVector} of this kind holds as {@code whole}. */
  public Object box(long whole) {
    return switch (this) {
      case BOOLEAN -> (Object) (whole != 0);
      case BYTE -> (Object) (byte) whole;
      case SHORT -> (Object) (short) whole;
      case INT -> (Object) (int) whole;
      default -> (Object) whole;
    };
  }

  /** The value that a {@link DoubleVector} of this kind holds as {@code floating}. */
  public Object boxFloating(double floating) {
    return this == FLOAT ? (Object) (float) floating : (Object) floating;
  }

  /** The reverse of {@link #box}. */
  public static long unbox(Object whole) {
    return whole instanceof Boolean truth ? (truth ? 1 : 0) : ((Number) whole).longValue();
  }
}
