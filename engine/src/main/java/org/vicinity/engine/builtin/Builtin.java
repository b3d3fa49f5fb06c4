package org.vicinity.engine.builtin;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes a public static method a SQL function or operator, which is NULL for any NULL argument. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface Builtin {
  String[] name();

  Operand[] takes();

  Outcome gives();

  /** Whether its two operands may also come the other way round. */
  boolean commutes() default false;
}
